"""The tools that map land cover: SGL Classify and Apply Training."""

from __future__ import annotations

from dataclasses import replace

from ...errors import SglError
from ...option import Choices, Figure, File, FileOutput, Raster, RasterOutput, Rasters, Switch, Text
from ...settings import MATCH, METHOD, MIN_CONFIDENCE, PAPER_OPTIONS, PRETRAINED, THREADS
from ..specs import ApplyJob, BatchJob, ClassifyJob
from .shared import (
    AREAS,
    CLASS_FIELD,
    LABEL_FILES,
    LABELS,
    MASK_RASTER,
    MORE_RASTERS,
    N_SUGGESTIONS,
    PREPARING,
    READING,
    REPORT,
    SCENE,
    SUGGESTIONS,
    TRAINING_FILES,
    layer_or_raster,
    main_raster,
    map_outputs_of,
    scene_of,
)
from .tool import Tool, Values, filled

_KEEP_LABELS = Switch(
    "KEEP_LABELS",
    "Give each labelled pixel its label",
    "Turn it off for labels that are known to be rough. The Paper method ignores it.",
    True,
    advanced=True,
    more="The similar pixels around a label follow it.",
)
_OUTPUT = main_raster("Classes", "The map, with its legend.", "classes")
_COMPANIONS = (
    RasterOutput(
        "CONFIDENCE",
        "Confidence",
        "The chance, from 0 to 1, that the pixel's class is right.",
        layer="confidence",
        height=3,
    ),
    RasterOutput("PROBABILITIES", "Probabilities", "One named band for each class.", layer="probabilities", height=1),
    RasterOutput(
        "NOVELTY",
        "Novelty",
        "How unlike every label a pixel is. Above 1, the labels cover nothing like it.",
        layer="novelty",
        height=2,
    ),
    SUGGESTIONS,
    AREAS,
    REPORT,
)


def _classify(values: Values) -> ClassifyJob:
    """Make the job of SGL Classify."""
    if (labels := layer_or_raster(values, "labels")) is None:
        raise SglError("Choose the labels: a layer, or under Advanced a class raster.")
    return filled(ClassifyJob, values, scene=scene_of(values), labels=labels, outputs=map_outputs_of(values))


CLASSIFY = Tool(
    "classify",
    "SGL Classify",
    "map",
    "make a class map from a scene and labels",
    "classification,supervised,land cover,hyperspectral,multispectral,machine learning",
    "Makes a land-cover map from a hyperspectral or multispectral raster and a few labels. There is nothing to tune.\n"
    "About ten points for each class is a good start. Spread them over separate fields: points close together "
    "teach little more than one. Polygons and lines work too.\n"
    "Whole numbers in the class field become the map's values. Text classes get 1, 2, 3 and so on, in sorted "
    "order. If the labels have a categorised style, the map takes its colours.\n"
    "To map other scenes with the same labels, also save the training, and give it to Apply Training.\n"
    "The estimated accuracy is a guess from the labels. To measure the accuracy, see Stratified Sample and Assess "
    "Accuracy.\n"
    "Method: Superpixel Graph Learning (Sellars et al., 2020).",
    (
        SCENE,
        replace(LABELS, label="Labels (needed, unless a raster of them is given)", argument="labels"),
        CLASS_FIELD,
        Raster(
            "LABELS_RASTER",
            "Labels as a raster",
            "A class raster on any grid, in place of the label layer. Nodata, or else 0, is unlabelled.",
            advanced=True,
            in_command=False,
        ),
        File(
            "CLASSES",
            "List of classes",
            "A table of code, name and colour, a style or a training. It gives every map of a series one legend.",
            advanced=True,
            more="Those classes keep those codes and colours, whichever of them have labels. Another class gets a code "
            "after them, and a warning.",
        ),
        *LABEL_FILES,
        *PREPARING,
        METHOD,
        PRETRAINED,
        Raster(
            "SEGMENTS",
            "Segments",
            "A segment raster on the same grid, from any tool, to use in place of new superpixels.",
            advanced=True,
            more="Its nodata becomes nodata.",
        ),
        *PAPER_OPTIONS,
        _KEEP_LABELS,
        MIN_CONFIDENCE,
        N_SUGGESTIONS,
        THREADS,
        _OUTPUT,
        FileOutput(
            "TRAINING",
            "Training",
            "What the labels teach, for Apply Training to map other scenes with.",
            more="See [trainings](training.md).",
            kinds=TRAINING_FILES,
        ),
        *_COMPANIONS,
        RasterOutput(
            "OUTPUT_SEGMENTS",
            "Superpixels",
            "The finest superpixels that were used.",
            offered=True,
            layer="superpixels",
        ),
    ),
    _classify,
    (
        Figure(
            "ESTIMATED_ACCURACY",
            "Estimated accuracy (a guess from the labels)",
            "See [the method](method.md#the-estimated-accuracy).",
        ),
        Figure("ESTIMATED_ACCURACY_LOW", "Estimated accuracy, low end"),
        Figure("ESTIMATED_ACCURACY_HIGH", "Estimated accuracy, high end"),
        Figure(
            "NOVEL_SHARE",
            "Share of the scene that is unlike the labels",
            "Above a quarter, the log warns. It is null for the Paper method.",
        ),
    ),
)


def _apply(values: Values) -> ApplyJob | BatchJob:
    """Make the job for one scene, or with an output folder that for many."""
    scenes = values["scenes"] or [values["input"]]
    scene = scene_of({**values, "input": scenes[0]}, training=values["training"])
    if values["output_folder"]:
        for_one_scene = (LABELS, MIN_CONFIDENCE, *_COMPANIONS)
        if name := next((each.keyword for each in for_one_scene if values[each.keyword]), None):
            raise SglError(f"--{name.replace('_', '-')} is for a single scene, with --output. See also --also.")
        return filled(
            BatchJob, values, scene=scene, paths=[each.source for each in scenes], output=values["output_folder"]
        )
    if len(scenes) > 1 or values["scheduler"] or values["also"]:
        raise SglError("Several scenes, --scheduler and --also need --output-folder in place of --output.")
    return filled(ApplyJob, values, scene=scene, outputs=map_outputs_of(values))


APPLY = Tool(
    "apply",
    "Apply Training",
    "map",
    "map other scenes with a training file",
    "predict,model,transfer,tiles,frames,classification",
    "Maps a scene with the training file that SGL Classify made of another.\n"
    "A training often fails on another date or in other light. The novel share says how much of this scene is "
    "unlike anything that was labelled. If it is high, add two or three labels a class on this scene.",
    (
        Raster(
            "INPUT",
            "Raster",
            "A scene with the training's bands.",
            required=True,
            more="See [how they are paired](training.md#bands).",
            in_command=False,
            unless="SCENES",
        ),
        File(
            "TRAINING",
            "Training",
            "From SGL Classify or the labelling panel.",
            required=True,
            argument="training",
            kinds=TRAINING_FILES,
        ),
        Rasters(
            "SCENES",
            "Scenes",
            "In place of the input: several scenes, folders of them, or wildcards.",
            [],
            argument="scenes",
            in_toolbox=False,
        ),
        replace(LABELS, label="Labels on this scene", help="With the training's class names or codes, or a new class."),
        CLASS_FIELD,
        *LABEL_FILES,
        MORE_RASTERS,
        MASK_RASTER,
        *READING,
        MATCH,
        _KEEP_LABELS,
        MIN_CONFIDENCE,
        N_SUGGESTIONS,
        THREADS,
        replace(_OUTPUT, more="Its codes, names and colours are the training's.", unless="OUTPUT_FOLDER"),
        *_COMPANIONS,
        Text(
            "OUTPUT_FOLDER",
            "Folder",
            "In place of the output: a folder that gets NAME.tif for each scene, and summary.csv.",
            in_toolbox=False,
        ),
        Text(
            "SCHEDULER",
            "Scheduler",
            "With an output folder: a Dask scheduler's address, or local to start one.",
            in_toolbox=False,
        ),
        Choices(
            "ALSO",
            "Also",
            "With an output folder: more rasters for each scene, as in NAME.confidence.tif.",
            [],
            in_toolbox=False,
            names=("confidence", "novelty"),
        ),
    ),
    _apply,
    (
        Figure(
            "NOVEL_SHARE", "Share of the scene that is novel", "That is what lies outside all that the training covers."
        ),
    ),
)
