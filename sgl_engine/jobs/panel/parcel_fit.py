"""The verdicts behind the panel's live map of parcels, and all that the panel says about them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...data.windows import Window
from ...execution.runtime import Runtime
from ...gis.grid import Grid
from ...gis.inputs import VectorInput
from ...kinds.parcels import fit_parcels
from ...legend import MapClass
from ...methods.model import Block
from ...methods.parcels.sampling import ParcelSample
from ...methods.parcels.verdicts import Verdicts
from ...monitor import Recorder
from ...settings import SUGGESTION_COUNT
from ..parts.registers import PlacedParcels, read_declarations
from ..view_results import FitSummary, Suggestion, SuspectLabel
from .view_fit import class_feedback, pixel_centre


@dataclass(frozen=True)
class ParcelFit:
    parcels: PlacedParcels
    verdicts: Verdicts
    #: As in `ViewFit`.
    classes: list[MapClass]
    summary: Callable[[], FitSummary]
    log: Recorder

    def block(self, area: Window, step: int, doubt: bool) -> Block:
        """Every `step`-th pixel of the area. If asked for, the doubt takes the place of the novelty."""
        indices = self.parcels.shapes.picture(area, step)
        verdicts = self.verdicts
        doubts = np.append(verdicts.doubt, np.nan)[indices] if doubt else None
        confidence = np.append(verdicts.confidence, np.nan)[indices]
        return Block(area, np.append(verdicts.classes, -1)[indices], confidence, None, doubts)


def fit_parcel_view(parcels: PlacedParcels, features: VectorInput, grid: Grid, runtime: Runtime) -> ParcelFit:
    with runtime.recording() as heard:
        judged = fit_parcels(parcels.scene, parcels.sample, read_declarations(features, heard), None, runtime)
    verdicts = judged.verdicts
    declared = judged.declared
    places = _inner_pixels(parcels.sample)
    undeclared = np.flatnonzero((declared < 0) & (verdicts.pixels > 0))
    least_sure = undeclared[np.argsort(verdicts.confidence[undeclared], kind="stable")[:SUGGESTION_COUNT]]
    bins = len(judged.classes) + 1
    counts = np.bincount(declared + 1, minlength=bins)[1:].tolist()
    shares = np.bincount(verdicts.classes + 1, verdicts.pixels, bins)[1:] / verdicts.pixels.sum()
    summary = FitSummary(
        estimate=None,
        novel_share=None,
        suggestions=[
            Suggestion(
                *pixel_centre(places[index], grid), int(verdicts.classes[index]), float(verdicts.confidence[index])
            )
            for index in least_sure
        ],
        suspects=[
            SuspectLabel(*pixel_centre(places[index], grid), int(declared[index]), int(verdicts.classes[index]))
            for index in judged.contradicted
        ],
        feedback=class_feedback(counts, shares, judged.matrix),
        doubted_parcels=judged.doubted,
    )
    return ParcelFit(parcels, verdicts, judged.classes, lambda: summary, heard.detached())


def _inner_pixels(sample: ParcelSample) -> np.ndarray:
    """(parcels, 2): a pixel of each that is near its middle. The middle itself may lie outside a bent parcel."""
    distances = ((sample.places - sample.centres()[sample.owners]) ** 2).sum(axis=1)
    order = np.lexsort((distances, ~sample.is_inner))
    owners, firsts = np.unique(sample.owners[order], return_index=True)
    places = np.zeros((len(sample.pixels), 2), np.int64)
    places[owners] = sample.places[order[firsts]]
    return places
