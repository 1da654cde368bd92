"""The pixels of a grid that lie within an extent."""

from __future__ import annotations

import math

from ..data.windows import Window
from ..errors import SglError
from .grid import Grid
from .inputs import Rectangle
from .regridding import covering


def window_within(grid: Grid, extent: Rectangle | None, path: str) -> Window:
    """Return the window of the grid's pixels that the extent reaches into, or the whole grid if `extent` is None."""
    whole = Window.whole(grid.shape)
    if extent is None:
        return whole
    width = extent.east - extent.west
    height = extent.north - extent.south
    if not (0 < width < math.inf and 0 < height < math.inf):
        raise SglError("The extent is empty. Its order is xmin,xmax,ymin,ymax.")
    rectangle = Grid((1, 1), (extent.west, width, 0, extent.north, 0, -height), extent.crs)
    window = covering(rectangle, grid)
    if not (window := window and window.overlap(whole)):
        raise SglError(f"The extent misses {path}. It is {rectangle.describe()}, and the scene {grid.describe()}.")
    return window
