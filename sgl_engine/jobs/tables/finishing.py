"""The tools that work on a finished map: Clean Up Map, Stratified Sample and Assess Accuracy."""

from __future__ import annotations

from dataclasses import replace

from ...gis.inputs import RasterInput
from ...option import Choice, Features, Figure, Number, Raster, Table, VectorOutput
from ...settings import REFERENCE_DESIGNS, SAMPLE_DESIGNS, SAMPLE_TOTAL, THREADS
from ..specs import AssessJob, CleanJob, SampleJob
from .shared import AREAS, CLASS_FIELD, CLASS_MAP, LABEL_FILES, REPORT, layer_or_raster, main_raster
from .tool import Tool, Values, filled


def _clean(values: Values) -> CleanJob:
    """Make the job of Clean Up Map."""
    legend, path = values["legend"] or ([], "")
    return filled(CleanJob, values, raster=values["input"], legend=legend, legend_path=path)


CLEAN = Tool(
    "clean",
    "Clean Up Map",
    "finish",
    "remove a map's specks, and write its polygons",
    "sieve,speckle,reclassify,merge classes,minimum mapping unit,polygonize,vectorize",
    "Gives each patch that is under the least size to its largest neighbour, and can write the classes as "
    "polygons. Names and colours are kept.\n"
    "Pixels that touch only at a corner are separate patches, so a thin diagonal road can go with the specks.",
    (
        CLASS_MAP,
        Number(
            "MIN_PIXELS",
            "Minimum mapping unit, in pixels",
            "1 changes nothing.",
            10,
            more="A smaller patch joins its largest neighbour.",
            least=1,
        ),
        Number("MIN_HECTARES", "Minimum mapping unit, in hectares", "The larger of the two holds.", 0.0),
        Table(
            "LEGEND",
            "New legend",
            "A table of from, to, and perhaps name and colour. It renames, recodes and merges classes first.",
            more="`from` and `to` are codes or names. A class with no row stays.",
        ),
        THREADS,
        main_raster("Cleaned map", "With the same legend.", "cleaned"),
        VectorOutput(
            "POLYGONS",
            "Class polygons",
            "With the fields class, class_name and area_ha.",
            layer="polygons",
            height=5,
            geometry="polygon",
        ),
        AREAS,
    ),
    _clean,
)

SAMPLE = Tool(
    "sample",
    "Stratified Sample",
    "finish",
    "draw a random sample of a map, to validate it",
    "random points,validation,sampling,strata",
    "Draws random pixels of a map, as points at their centres, to validate it.\n"
    "An equal number for each class tells most about the rare classes. By area gives a narrower interval for "
    "the whole map. A class with too few pixels is taken whole.\n"
    "The field 'class' holds what the map says. Add a field, fill it with what is really there, and give that "
    "field to Assess Accuracy. Keep the stratum's fields: with them, the sample also serves for a later map of "
    "the same area.",
    (
        CLASS_MAP,
        Choice(
            "DESIGN",
            "Design",
            "How the points are shared out among the map's classes.",
            SAMPLE_DESIGNS[0],
            more="See [which to choose](validation.md#a-sample-for-the-field).",
            names=SAMPLE_DESIGNS,
            captions=("Equal for each class", "By area", "Simple random"),
        ),
        Number(
            "PER_CLASS",
            "Points for each class",
            "More points give narrower intervals. By area, this is the least that a class gets.",
            50,
            least=1,
        ),
        Number(
            "TOTAL",
            "Points in all (by area, or simple random)",
            "500 points give the map's accuracy to within about 4 percentage points.",
            SAMPLE_TOTAL,
            least=1,
        ),
        Number("SEED", "Seed", "The same seed gives the same points.", 0, advanced=True),
        THREADS,
        VectorOutput(
            "OUTPUT",
            "Sample",
            "Points with the map's class, and with their stratum and its size.",
            required=True,
            more="`class` and `class_name` hold what the map says. `stratum`, `stratum_px`, `strat_area` and "
            "`stratum_n` record the design.",
            aliases=("-o",),
            layer="sample",
            geometry="point",
        ),
    ),
    lambda values: filled(SampleJob, values, raster=values["input"]),
)


def _assess(values: Values) -> AssessJob:
    """Make the job of Assess Accuracy."""
    truth = layer_or_raster(values, "reference")
    layer, raster = (None, truth) if isinstance(truth, RasterInput) else (truth, None)
    return filled(AssessJob, values, raster=values["input"], reference=layer, reference_raster=raster)


ASSESS = Tool(
    "assess",
    "Assess Accuracy",
    "finish",
    "compare a map with the truth",
    "validation,confusion matrix,error matrix,kappa,area estimates,olofsson",
    "Compares a class raster from any tool with the truth: a layer and its class field, or a raster.\n"
    "Numbers are matched with the map's values, and text with its class names. Give the training labels as the "
    "features to exclude, or the accuracy will be too high.\n"
    "With a random sample, as Stratified Sample draws it, the report gives the map's accuracy, and each "
    "class's accuracy and area, with 95% intervals (Olofsson et al., 2014; Stehman, 2014). With polygons "
    "or chosen points it gives plain counts only.",
    (
        CLASS_MAP,
        Features(
            "REFERENCE",
            "Reference layer (or a raster, below)",
            "The truth as points, polygons or lines.",
            more="Each pixel counts once.",
            argument="reference",
            field="CLASS_FIELD",
            or_raster=True,
        ),
        replace(
            CLASS_FIELD,
            help="The map's values, or its class names.",
            default="",
            default_on_files="class",
            layer="REFERENCE",
        ),
        Raster(
            "REFERENCE_RASTER",
            "Or a reference raster",
            "The truth as a class raster in the map's CRS.",
            more="It is read at the centres of the map's pixels. It is matched by name if the map has all its class "
            "names, and else by value. If it declares no nodata and the map has no class 0, then 0 is unlabelled.",
            in_command=False,
        ),
        Features("EXCLUDE", "Features to exclude", "The training labels. Their pixels are left out."),
        *LABEL_FILES,
        Choice(
            "DESIGN",
            "Design of the reference",
            "Automatic takes what Stratified Sample recorded. Choose another for a sample from another tool.",
            REFERENCE_DESIGNS[0],
            advanced=True,
            more="See [what a reference is taken for](validation.md#what-a-reference-is-taken-for).",
            names=REFERENCE_DESIGNS,
            captions=("Automatic", "Stratified by this map's classes", "Simple random", "Not a random sample"),
        ),
        THREADS,
        replace(REPORT, help="One self-contained file.", more="See [validation](validation.md).", offered=True),
        VectorOutput(
            "MATRIX",
            "Confusion matrix",
            "A table with a row for each map class and a column for each reference class.",
            more="Its fields are `map_class`, and `ref_<name>`.",
            layer="confusion matrix",
        ),
        VectorOutput(
            "CLASS_TABLE",
            "Accuracy by class",
            "A table with each class's accuracies and area.",
            more="Its fields are `class`, `class_name`, `f1`, `users`, `producers` and `area_ha`. The last three each "
            "have a `_low` and a `_high`, which are null if the reference is not a random sample.",
            layer="accuracy by class",
        ),
    ),
    _assess,
    (
        Figure("MAP_ACCURACY", "Map accuracy", "It and its interval are null if the reference is not a random sample."),
        Figure("MAP_ACCURACY_LOW", "Map accuracy, low end of the 95% interval"),
        Figure("MAP_ACCURACY_HIGH", "Map accuracy, high end of the 95% interval"),
        Figure("OVERALL_ACCURACY", "Overall accuracy, by plain counts"),
        Figure("AVERAGE_ACCURACY", "Average accuracy, by plain counts"),
        Figure("KAPPA", "Kappa", "It is null if both sides hold the same single class."),
        Figure("COUNT", "Reference pixels used"),
    ),
    "It warns if the reference agrees with the map everywhere, or is the labels that the map was made from.",
)
