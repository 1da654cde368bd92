"""The labels, options and outputs that the algorithms which make a map have in common."""

from __future__ import annotations

from collections.abc import Callable

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterVectorDestination,
)

from ...sgl_engine.jobs.specs import MapOutputs
from ...sgl_engine.settings import SUGGESTION_COUNT
from ..bridge.resources import tr, translatable
from .arguments import Arguments
from .base import SglAlgorithm
from .scene_parameters import number

MAP_LAYERS = (
    ("PROBABILITIES", translatable("probabilities")),
    ("NOVELTY", translatable("novelty")),
    ("CONFIDENCE", translatable("confidence")),
    ("OUTPUT", translatable("classes")),
    ("OUTPUT_SEGMENTS", translatable("superpixels")),
    ("SUGGESTIONS", translatable("points to label next")),
    ("AREAS", translatable("areas")),
)


def add_map_outputs(algorithm: SglAlgorithm, with_segments: bool) -> None:
    algorithm.add(
        QgsProcessingParameterBoolean("KEEP_LABELS", tr("Give each labelled pixel its label"), True, optional=True),
        tr("Turn it off for labels that are known to be rough. The Paper method ignores it."),
        advanced=True,
    )
    algorithm.add(
        number("MIN_CONFIDENCE", tr("Least confidence"), 0.0, most=1),
        tr('From 0 to 1. A pixel below it gets the class "Unclassified".'),
        advanced=True,
    )
    algorithm.add(QgsProcessingParameterRasterDestination("OUTPUT", tr("Classes")), tr("The map, with its legend."))
    rasters = [
        ("OUTPUT_SEGMENTS", tr("Superpixels"), tr("The finest superpixels that were used.")),
        ("CONFIDENCE", tr("Confidence"), tr("The chance, from 0 to 1, that the pixel's class is right.")),
        ("PROBABILITIES", tr("Probabilities"), tr("One named band for each class.")),
        ("NOVELTY", tr("Novelty"), tr("How unlike every label a pixel is. Above 1, the labels cover nothing like it.")),
    ]
    for name, label, help_text in rasters[0 if with_segments else 1 :]:
        algorithm.add(
            QgsProcessingParameterRasterDestination(name, label, None, True, name == "OUTPUT_SEGMENTS"), help_text
        )
    add_suggestions(algorithm)
    add_areas(algorithm)
    add_report(algorithm, tr("The map, class areas, and what was used and skipped."))


def add_suggestions(algorithm: SglAlgorithm) -> None:
    algorithm.add(
        number("N_SUGGESTIONS", tr("Number of points to suggest"), SUGGESTION_COUNT, 1, 10_000),
        tr("For the points to label next."),
        advanced=True,
    )
    points = QgsProcessing.SourceType.TypeVectorPoint
    algorithm.add(
        QgsProcessingParameterVectorDestination("SUGGESTIONS", tr("Points to label next"), points, None, True, False),
        tr("Where a label would help most. Rank 1 comes first."),
    )


def add_areas(algorithm: SglAlgorithm) -> None:
    table = QgsProcessing.SourceType.TypeVector
    algorithm.add(
        QgsProcessingParameterVectorDestination("AREAS", tr("Class areas"), table, None, True, False),
        tr("Plain counts of pixels, and their hectares. For estimates that allow for errors, use Assess Accuracy."),
    )


def add_report(algorithm: SglAlgorithm, help_text: str) -> None:
    kind = tr("HTML files (*.html)")
    algorithm.add(QgsProcessingParameterFileDestination("REPORT", tr("Report"), kind, None, True, False), help_text)


def add_optional_raster(algorithm: SglAlgorithm, name: str, label: str, help_text: str) -> None:
    algorithm.add(QgsProcessingParameterRasterDestination(name, label, None, True, False), help_text)


def add_labels(
    algorithm: SglAlgorithm, label: str, help_text: str, field: str = "class", optional: bool = True
) -> None:
    """LABELS, and CLASS_FIELD with that default."""
    kinds = [QgsProcessing.SourceType.TypeVectorAnyGeometry]
    algorithm.add(QgsProcessingParameterFeatureSource("LABELS", label, kinds, optional=optional), help_text)
    algorithm.add(
        QgsProcessingParameterField("CLASS_FIELD", tr("Class field"), field or None, "LABELS", optional=True),
        tr("Whole numbers or text."),
    )


def plan_map_outputs(arguments: Arguments) -> Callable[[dict[str, str]], MapOutputs]:
    count = arguments.integer("N_SUGGESTIONS")
    least = arguments.real("MIN_CONFIDENCE")
    return lambda paths: MapOutputs(
        paths["OUTPUT"],
        confidence=paths["CONFIDENCE"],
        probabilities=paths["PROBABILITIES"],
        novelty=paths["NOVELTY"],
        suggestions=paths["SUGGESTIONS"],
        suggestion_count=count,
        report=paths["REPORT"],
        areas=paths["AREAS"],
        min_confidence=least,
    )
