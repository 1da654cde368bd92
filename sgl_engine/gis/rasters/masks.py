"""A raster as a mask: which of its values mean that a pixel is to be left out."""

from __future__ import annotations

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from ...addresses import file_name
from ...assumptions import Assumption, Topic
from ...data.quality import CONVENTIONS, GOOD_NAMES, Convention, convention_of
from ...data.windows import Window
from ...errors import SglError
from ...monitor import Monitor, listed
from ..grid import Grid
from ..inputs import MaskRaster
from .descriptions import some_rows
from .raster import Raster

_SAMPLE_ROWS = 16
_MOST_MASK_CLASSES = 16  # A mask with more different values is a score.
_SCORE_RANGES = (1, 100, 255, 1000, 10_000)
_LABELS_TRIED = 30
# Hiding more than this share of the labels is suspect: cloud alone seldom hides more of a scene that is worth mapping.
_MOST_HIDDEN = 0.7
_NUMBER = r"-?\d+(?:\.\d+)?"


def _as_given(text: str) -> Convention:
    """Parse mask values, such as "3,8-10" or the word for a quality layer, into the rule for what to leave out."""
    text = text.strip().lower()
    if text in CONVENTIONS:
        return CONVENTIONS[text]
    parts = [re.fullmatch(rf"\s*({_NUMBER})\s*(?:-\s*({_NUMBER}))?\s*", part) for part in re.split("[,;]", text)]
    if not all(parts):
        raise SglError(f'The mask values "{text}" are not a list such as 3,8-10, nor one of {listed(CONVENTIONS)}.')
    ranges = [sorted((float(part[1]), float(part[2] or part[1]))) for part in parts if part]
    return Convention(
        text,
        1,
        lambda values: np.any([(values[:, :, 0] >= low) & (values[:, :, 0] <= high) for low, high in ranges], axis=0),
    )


def sample_of(raster: Raster) -> np.ndarray:
    """Return a few rows of the raster's first band in use."""
    number = raster.band_numbers[0]
    return raster.look_at(f"Cannot read {raster.path}", lambda own: some_rows(own.GetRasterBand(number), _SAMPLE_ROWS))


def named_convention(raster: Raster) -> Convention | None:
    """Return the quality layer's convention that the name of the file or its band points to, or None."""
    return convention_of(file_name(raster.path), raster.facts.names, sample_of(raster))


def _by_values(raster: Raster) -> tuple[Convention | None, list[Assumption]]:
    """Guess how to read a mask that is no known quality layer, and return that rule and the assumptions made.

    The rule is None for the usual reading, in which every value but 0 is left out.
    """
    values = sample_of(raster)
    values = np.unique(values[np.isfinite(values) & (values != raster.nodata[0])])
    marks_good = bool(GOOD_NAMES.search(f"{raster.facts.names[0]} {Path(file_name(raster.path)).stem}"))
    if len(values) and values[0] >= 0 and (len(values) > _MOST_MASK_CLASSES or (values != np.round(values)).any()):
        top = next((each for each in _SCORE_RANGES if values[-1] <= each), float(values[-1]))
        low, high = (0, top / 2) if marks_good else (top / 2, top)
        text = (
            f"The mask raster looks like a probability or a score up to {top:g}, so pixels from {low:g} to {high:g} "
            "are left out. For another threshold, give that range as the mask values."
        )
        return _as_given(f"{low:f}-{high:f}"), [Assumption(Topic.MASK, text, is_doubtful=True)]
    if marks_good:
        return _as_given("0"), [
            Assumption(Topic.MASK, "To judge by its name, the mask raster is 0 where a pixel is to be left out.")
        ]
    return None, []


class RasterMask:
    """A mask raster on the scene's grid, which says which pixels may be used.

    The area beyond the mask's edge is used. So is its nodata, unless the mask values name it.
    """

    def __init__(self, spec: MaskRaster, grid: Grid, known: Convention | None = None) -> None:
        """Open the mask, and decide how to read it.

        It is read by the values in `spec`, or else by the `known` convention, or else as its name or its pixels
        suggest.
        """
        #: The guesses that were made about how to read the mask.
        self.assumptions: list[Assumption] = []
        known = _as_given(spec.values) if spec.values.strip() else known
        if known is None and (known := named_convention(own := Raster(spec.raster))):
            self.assumptions = [
                Assumption(Topic.MASK, f"The mask raster is read as {known.name}, to judge by its name.")
            ]
        elif known is None and own.shape[2] == 1:
            known, self.assumptions = _by_values(own)
        self._convention = known
        bands = known.bands if known else 1
        as_data = replace(spec.raster, nodata_ignored=spec.raster.bands or [*range(1, bands + 1)])
        self.raster = Raster(as_data if known else spec.raster, onto=grid)
        if self.raster.shape[2] != bands:
            wanted = "one band" if bands == 1 else f"{bands} bands"
            raise SglError(f"The mask raster must have {wanted}, and {spec.raster.path} has {self.raster.shape[2]}.")

    def cover(self, window: Window) -> np.ndarray:
        """Return which pixels of the window may be used."""
        values = self.raster.read(window)[0]
        if self._convention:
            return ~self._convention.leaves_out(values)
        return (values[:, :, 0] == 0) | (values[:, :, 0] == self.raster.nodata[0]) | np.isnan(values[:, :, 0])

    def check_against(self, labelled: np.ndarray, monitor: Monitor) -> None:
        """Warn if the mask hides most of the `labelled` pixels (n, 2), and raise `SglError` if it hides them all.

        Only a few of them are tried. People label what they can see, so such a mask is probably the wrong way round.
        """
        few = labelled[:: len(labelled) // _LABELS_TRIED + 1].tolist()
        hidden = [not self.cover(Window(row, column, row + 1, column + 1))[0, 0] for row, column in few]
        advice = "It may be the wrong way round. If 1 marks the good pixels, give 0 as the mask values."
        if hidden and all(hidden):
            raise SglError(f"The mask raster leaves out every label. {advice}")
        if hidden and np.mean(hidden) > _MOST_HIDDEN:
            monitor.warn(f"The mask raster leaves out about {np.mean(hidden):.0%} of the labels. {advice}")
