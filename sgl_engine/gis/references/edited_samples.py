"""A sample that comes back from the field or from a spreadsheet: reading its figures, and noticing what was changed."""

from __future__ import annotations

import math
import re
from contextlib import suppress
from typing import Any

import numpy as np

from ...monitor import counted, listed
from .matching import Matching
from .reference import Points


def _readings(value: Any) -> list[float]:
    """Return the positive numbers that a cell may stand for.

    For example, "2,624" is 2.624 or 2624, and QGIS reads it as the first.
    """
    text = re.sub(r"[\s'\u2019_]", "", str(value))
    found = []
    for grouping, decimal in ((",", "."), (".", ",")):
        is_grouped = re.fullmatch(rf"\d{{1,3}}([{grouping}]\d{{3}})+([{decimal}]\d*)?", text)
        with suppress(ValueError):
            found.append(float((text.replace(grouping, "") if is_grouped else text).replace(decimal, ".")))
    if isinstance(value, float) and value < 1000 and value != round(value) and value == round(value, 3):
        found.append(float(round(1000 * value)))
    return [each for each in found if 0 < each < math.inf]


def stratum_size(pixels: Any, area: Any, pixel_area: float) -> tuple[float, float]:
    """Return a stratum's pixel count and area from the cells that record them, or two NaNs if either is unreadable.

    If the area can be read in several ways, the reading that best suits the map's `pixel_area` is taken.
    """
    counts = [each for each in _readings(pixels) if each == round(each)]
    if not counts or not (areas := _readings(area)):
        return math.nan, math.nan
    return max(counts), min(areas, key=lambda each: abs(math.log(each / max(counts) / pixel_area)))


def signs_of_editing(
    strata: list[list[Any]],
    names: np.ndarray,
    points: Points,
    mapped: np.ndarray,
    classes: Matching,
    pixels: np.ndarray,
) -> tuple[str, ...]:
    """Return warnings about points that were deleted or moved, and about classes that the sample's map lacked.

    `strata` is `VectorInput.strata`. `names` has each point's stratum, and `mapped` has its class on the map. `pixels`
    has the size of each of the map's classes.
    """
    warnings = []
    drawn = {name: max(_readings(row[3]), default=0) for name, row in zip(names.tolist(), strata) if len(row) > 3}
    if missing := int(sum(max(count - (names == name).sum(), 0) for name, count in drawn.items())):
        warnings.append(
            f"Missing from the sample: {missing:,} of the {sum(drawn.values()):,.0f} points that were drawn. If the "
            "hard ones were deleted, the accuracy is too high. Put them back, and answer them if you can."
        )
    sizes = {name: max(_readings(row[1]), default=0) for name, row in zip(names.tolist(), strata)}
    own = {name: classes.of_stratum(name) for name in sizes}
    is_this_map = {name for name, size in sizes.items() if own[name] >= 0 and size == pixels[own[name]]}
    moved = np.array([name in is_this_map and 0 <= now != own[name] for name, now in zip(names.tolist(), mapped)])
    moved &= len(is_this_map) == np.count_nonzero(pixels)  # If the sizes differ, the sample was drawn on another map.
    if sum(sizes.values()) == pixels.sum():  # The sample was drawn on this grid, at the centres of its pixels.
        moved |= ~points.centred & np.array([sizes[name] > 0 for name in names.tolist()])
    if moved.any():
        warnings.append(
            f"Moved from where they were drawn: {counted(int(moved.sum()), 'point')}. Points that are moved to clearer "
            "places make the accuracy too high. Answer each for the pixel at which it was drawn."
        )
    if len(sizes) > 1 and (new := [classes.names[i] for i in np.flatnonzero(pixels) if i not in own.values()]):
        answered = {
            classes.names[classes.of_reference[code]]
            for code in points.codes[points.answered].tolist()
            if code in classes.of_reference
        }
        if unanswered := [name for name in new if name not in answered]:
            warnings.append(
                f"The sample was drawn on a map without {listed(unanswered)}, and no answer names that. If it was not "
                "on offer, its area and accuracy here mean nothing: answer again, or draw a new sample."
            )
    return tuple(warnings)
