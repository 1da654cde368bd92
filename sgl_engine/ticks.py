"""The round numbers along a chart's axis."""

from __future__ import annotations

import math


def round_step(span: float, most: int) -> float:
    """Return the least step of 1, 2 or 5 times a power of ten that covers the span in at most so many steps."""
    power = 10.0 ** math.floor(math.log10(span / most))
    return next((power * each for each in (1, 2, 5) if span / (power * each) <= most), power * 10)
