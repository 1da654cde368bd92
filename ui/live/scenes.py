"""From the choices of a piece of work to the scenes that the engine reads."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsProject

from ...processing_provider.bridge.features import FeatureSnapshot
from ...processing_provider.bridge.layers import raster_input, steps_to_scene
from ...sgl_engine.gis.inputs import MaskRaster, RasterInput
from ...sgl_engine.jobs.specs import SceneInput
from ...sgl_engine.monitor import Monitor
from ...sgl_engine.settings import Settings, band_list
from ..storage.works import layer_with
from ..work import Work


def scene_of(work: Work, raster_id: str, mask_id: str) -> SceneInput:
    """Return the scene of one of the work's rasters and its mask. All of the work's layers must be in the project."""
    project = QgsProject.instance()
    main = layer_with(work.raster)
    area = layer_with(work.area)

    def beside_main(layer_id: str, bands: list[int]) -> RasterInput:
        layer = layer_with(layer_id)
        raster = raster_input(layer, bands)
        return raster if layer is main else replace(raster, to_scene=steps_to_scene(layer, main, project))

    return SceneInput(
        beside_main(raster_id, band_list(work.bands) if work.bands.strip() else []),
        Settings(pretrained=work.pretrained, as_declared=work.as_declared),
        FeatureSnapshot(area, area, area, "", main, project).read(Monitor()) if area else None,
        more=[beside_main(each, []) for each in work.more],
        mask_raster=MaskRaster(beside_main(mask_id, []), work.mask_values) if mask_id else None,
        training=work.training,
    )
