"""A map's classes, and colours for them."""

from __future__ import annotations

import colorsys
from dataclasses import dataclass

# Hues and lightnesses that stay apart side by side.
_PALETTE = (
    "#2e7d32", "#f2b705", "#1f6fd0", "#d62f2f", "#8e44ad", "#f57c1f", "#22c1c9", "#f48fc0",
    "#8a5a34", "#a5d631", "#16306e", "#b8a6f0", "#7a1236", "#8fe3b0", "#6f7680", "#f5e2a8",
    "#0b6b6b", "#e32bc4", "#85841a", "#a9d3f5",
)  # fmt: skip


@dataclass(frozen=True)
class MapClass:
    code: int
    name: str
    #: "#rrggbb".
    colour: str

    @property
    def rgb(self) -> tuple[int, ...]:
        return tuple(bytes.fromhex(self.colour[1:7]))


def palette_colour(index: int) -> str:
    if index < len(_PALETTE):
        return _PALETTE[index]
    rgb = colorsys.hsv_to_rgb(index * 0.618034 % 1, (0.9, 0.45, 0.7)[index % 3], (0.95, 0.65)[index // 3 % 2])
    return "#" + bytes(round(255 * part) for part in rgb).hex()
