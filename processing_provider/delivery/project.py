"""The client's QGIS project, with its layers and the layout from which the sheet is printed."""

from __future__ import annotations

import re
import zipfile
from html import escape
from pathlib import Path
from typing import Any

from qgis.core import (
    Qgis,
    QgsCategorizedSymbolRenderer,
    QgsFillSymbol,
    QgsLayoutExporter,
    QgsProject,
    QgsRasterLayer,
    QgsReferencedRectangle,
    QgsRenderContext,
    QgsRendererCategory,
    QgsVectorLayer,
)

from ...sgl_engine.errors import SglError
from ...sgl_engine.jobs.specs import DeliverJob
from ...sgl_engine.methods.parcels.audit import STATUS_LEGEND
from ...sgl_engine.reports.client_words import Words
from ...sgl_engine.reports.findings import Findings
from ..bridge.resources import tr
from .sheet import make_sheet
from .template import sheet_from_template

_DPI = 300


def write_project_and_sheet(job: DeliverJob, findings: Findings, folder: Path) -> None:
    """Write both into the folder that holds the findings' other files."""
    words = Words(**job.words)
    paths = {kind: (folder / name).as_posix() for kind, name in findings.files.items()}
    project = QgsProject()
    try:
        project.setFileName(paths["project"])
        project.setTitle(job.title)
        layers = _add_layers(project, paths, words)
        shown = layers.get("map") or layers["status"]
        project.setCrs(shown.crs())
        project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(shown.extent(), shown.crs()))
        imagery = [layers[kind] for kind in ("imagery", "later_imagery") if kind in layers]
        make = sheet_from_template if job.template else make_sheet
        layout = make(project, job, findings, shown, imagery)
        layout.setName(words.map)
        project.layoutManager().addLayout(layout)
        _print(layout, paths["sheet"])
        if not project.write():
            raise SglError(tr("Cannot write {} (is the disk full?)").format(findings.files["project"]))
    finally:
        project.clear()  # It lets go of the files, which Windows could otherwise not move.
    _without_user(Path(paths["project"]))


def _add_layers(project: QgsProject, paths: dict[str, str], words: Words) -> dict[str, Any]:
    """Add the folder's layers with their styles, the lowest first, and return them by what they hold."""
    has_dates = "imagery" in paths and "later_imagery" in paths
    names = {
        "imagery": words.earlier if has_dates else words.imagery,
        "later_imagery": words.later,
        "confidence": words.confidence,
        "map": words.map,
        "polygons": words.polygons,
        "parcels": words.final,
        "status": words.status,
        "sample": words.sample,
    }
    paths = paths | ({"status": paths["parcels"]} if "parcels" in paths else {})
    layers = {}
    for kind, name in names.items():
        if path := paths.get(kind):
            layer = QgsRasterLayer(path, name, "gdal") if path.endswith(".tif") else QgsVectorLayer(path, name, "ogr")
            if kind == "status":
                layer.setRenderer(_by_status(words))
            elif (style := Path(path).with_suffix(".qml")).exists():
                layer.loadNamedStyle(str(style))
            layers[kind] = project.addMapLayer(layer, False)
            node = project.layerTreeRoot().insertLayer(0, layer)
            node.setItemVisibilityChecked(kind in ("imagery", "later_imagery", "map", "status"))
    return layers


def _by_status(words: Words) -> QgsCategorizedSymbolRenderer:
    """Return the style that shows each parcel's status in green, yellow or red."""
    outline = {"outline_color": "40,40,40,160", "outline_width": "0.05"}
    categories = [
        QgsRendererCategory(
            each.name, QgsFillSymbol.createSimple({"color": each.colour, **outline}), words.of_class(each.name)
        )
        for each in STATUS_LEGEND
    ]
    return QgsCategorizedSymbolRenderer("sgl_status", categories)


def _print(layout: Any, path: str) -> None:
    """Write the layout as a PDF in which text stays text."""
    settings = QgsLayoutExporter.PdfExportSettings()
    settings.dpi = _DPI
    settings.appendGeoreference = settings.exportMetadata = False
    settings.textRenderFormat = (getattr(Qgis, "TextRenderFormat", None) or QgsRenderContext.TextRenderFormat)(1)
    exporter = QgsLayoutExporter(layout)
    is_written = exporter.exportToPdf(path, settings) == QgsLayoutExporter.ExportResult.Success
    if not (is_written and Path(path).read_bytes().rstrip().endswith(b"%%EOF")):
        raise SglError(tr("Cannot write {} (is the disk full?)").format(Path(path).name))


def _without_user(path: Path) -> None:
    """Take the user's account and folder out of a project. QGIS writes the one unasked, and the other in layouts."""
    folder = escape(path.parent.as_posix(), quote=False).replace('"', "&quot;").encode()
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            if name.endswith(".qgs"):
                data = re.sub(rb' saveUser(Full)?="[^"]*"|(?<=<author>)[^<]*', b"", data)
                data = data.replace(folder, b".").replace(folder.replace(b"&gt;", b">"), b".")
            archive.writestr(name, data)
