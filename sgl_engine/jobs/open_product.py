"""The open job: a satellite product as one VRT, which QGIS can load."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from ..core.runtime import Runtime
from ..errors import SglError
from ..gis.inputs import RasterInput
from ..gis.read.products import product_vrt
from ..gis.read.raster import Raster
from ..gis.write.staging import Staging
from ..gis.write.styles import true_colour_style
from ..monitor import listed
from .specs import OpenJob


def run_open(job: OpenJob, runtime: Runtime) -> dict[str, Any]:
    if Path(job.output).suffix.lower() != ".vrt":
        raise SglError(f"Cannot write {job.output}: the output is a virtual raster, so its name must end in .vrt.")
    text = product_vrt(job.product, job.mask_clouds)
    raster = Raster(RasterInput(job.product, mask_clouds=job.mask_clouds), imagery=True)
    with Staging([job.output], raster.files, runtime.monitor) as staging:
        staged = Path(staging.path(job.output))
        staged.write_text(text, encoding="utf-8")
        if style := true_colour_style(raster.facts.wavelengths):
            staged.with_suffix(".qml").write_text(style, encoding="utf-8")
    runtime.monitor.note(
        f"Bands: {listed(raster.facts.names, 20)}, on a grid of {raster.shape[1]} x {raster.shape[0]}."
    )
    for note in raster.notes:
        runtime.monitor.note(note)
    return {}
