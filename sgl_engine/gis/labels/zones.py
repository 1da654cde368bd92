"""Zones, such as districts or estates, on a raster's grid. They may overlap."""

from __future__ import annotations

from collections import defaultdict
from contextlib import suppress
from typing import Any

import numpy as np

from ...data.windows import Window
from ...errors import SglError
from ...execution.runtime import Runtime
from ..library import gdal_errors
from .parcel_shapes import made_valid
from .shapes import Shapes, parse_geometry


class Zones(Shapes):
    """Polygons that are grouped by their names. From `Shapes` it uses the handling of CRSs and the burning."""

    def _place(self, runtime: Runtime) -> None:
        """Move the polygons to the grid's CRS, and find the window around each."""
        #: For each zone's name: the polygons that lie on the raster, each with its window.
        self.parts: dict[str, list[tuple[Any, Window]]] = defaultdict(list)
        shapes = (parse_geometry(row.wkb) for row in self.features.rows)
        if not any(each is not None and each.GetDimension() == 2 for each in shapes):
            raise SglError("The zones must be polygons, and their layer has none.")
        for row in self.features.rows:
            runtime.check()
            own = self.parts[row.called(row.value)]
            with suppress(SglError), gdal_errors("Not placed"):
                polygon = self.moved(row.wkb)
                if polygon is not None and polygon.GetDimension() == 2 and (box := self._box(polygon)):
                    own.append((made_valid(polygon), box))

    @property
    def is_empty(self) -> bool:
        """Whether no zone lies on the raster."""
        return not any(self.parts.values())

    def cover_of(self, name: str, window: Window) -> tuple[Window, np.ndarray] | None:
        """Return the part of the window that a zone reaches, and which pixels there have their centres in it."""
        parts = [(polygon, part) for polygon, box in self.parts[name] if (part := box.overlap(window))]
        if not parts:
            return None
        boxes = np.array([part for _, part in parts])
        around = Window(*boxes[:, :2].min(axis=0).tolist(), *boxes[:, 2:].max(axis=0).tolist())
        cover = np.zeros(around.shape, bool)
        for polygon, part in parts:
            cover[part.inside(around)] |= self.burn(polygon, part)
        return around, cover
