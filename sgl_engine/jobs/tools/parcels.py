"""The parcels job: from a scene and a register to a status and a final class for each parcel."""

from __future__ import annotations

from dataclasses import replace

from ...addresses import file_name
from ...data.windows import Window
from ...errors import SglError
from ...execution.progress import Stage
from ...gis.write.area_table import write_areas
from ...gis.write.formats import check_vector_format
from ...gis.write.register import check_register, write_register
from ...methods.parcels.audit import Status
from ...reports.overview import picture_step
from ...reports.parcels import AuditFigures, parcels_report
from ..context import Context
from ..job import Figures
from ..parts.map_outputs import write_report
from ..parts.registers import PlacedRegister
from ..parts.scenes import open_scene, place_labels, prepared_scene, staged
from ..specs import ParcelsJob


def run_parcels(job: ParcelsJob, context: Context) -> Figures:
    """Write the audit of a register, and return how many declarations are doubted."""
    runtime = context.runtime
    check_vector_format(job.output)
    check_vector_format(job.areas, with_geometry=False)
    files = open_scene(job.scene, context)
    grid = files.grid
    register = PlacedRegister(job.parcels, job.id_field, grid, runtime)
    check_register(job.parcels, job.output, runtime)
    if not (register.declarations.classes or job.checks or job.labels or job.scene.training):
        raise SglError("No class is known. Give a field of the parcels that holds some, or labels, or a training.")
    layer = place_labels(job.labels, files, runtime, fewest=1) if job.labels else None
    copied = [each.source for each in (job.parcels.features, job.checks) if each]
    with staged([job.output, job.areas, job.report], context, files, layer, copied=copied) as staging:
        audit = register.audit(prepared_scene(files, context), job.checks, layer, runtime)
        staging.facts = replace(
            staging.facts,
            declared_field=job.parcels.features.class_field,
            id_field=job.id_field,
            codes={each.name: int(each.code) for each in audit.classes},
        )
        with runtime.stage(Stage.FINISH):
            write_register(job.output, staging, job.parcels, job.id_field, audit, runtime)
        sizes = register.shapes.sizes
        if job.areas:
            pixels, areas = (audit.by_class(audit.final, each) for each in (audit.pixels, sizes))
            declared = audit.by_class(audit.declared, sizes)
            write_areas(job.areas, staging, audit.classes, pixels, areas, grid, runtime, declared)
        if job.report:
            picture = register.shapes.picture(Window.whole(grid.shape), picture_step(grid.shape))
            figures = AuditFigures(audit, sizes, grid.area_unit, grid.shape, picture, job.id_field)
            title = f"Parcels in {file_name(job.scene.raster.path)}"
            write_report(job.report, staging, parcels_report(title, figures, context.log))
    return {"DOUBTED_PARCELS": int(audit.has(Status.DOUBTED).sum())}
