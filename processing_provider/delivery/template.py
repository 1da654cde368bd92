"""The user's own design for a map sheet: a logo, or a whole layout template whose items are filled in by their ids."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsLayoutItemLabel,
    QgsLayoutItemMap,
    QgsLayoutItemPicture,
    QgsPathResolver,
    QgsPrintLayout,
    QgsProject,
    QgsReadWriteContext,
)
from qgis.PyQt.QtGui import QImageReader
from qgis.PyQt.QtXml import QDomDocument

from ...sgl_engine.errors import SglError
from ...sgl_engine.jobs.specs import DeliverJob
from ...sgl_engine.reports.client_words import Words
from ...sgl_engine.reports.findings import Findings
from ..bridge.resources import tr
from . import items
from .sheet import credits_text, facts_text

_MAP_ITEM = 65639  # The type of a map frame in a template.


def check_logo(path: str) -> None:
    """Raise `SglError` if a logo is given that is no picture."""
    if path and not (QImageReader(path).canRead() or b"<svg" in Path(path).read_bytes()):
        raise SglError(tr("The logo {} is not a picture. Give a PNG, JPEG or SVG file.").format(path))


def read_template(path: str) -> QDomDocument:
    """Return the template at a path, or an empty one for no path. Raise `SglError` unless it has a map frame."""
    document = QDomDocument()
    if path:
        document.setContent(Path(path).read_bytes())
        if f'type="{_MAP_ITEM}"' not in document.toString():
            raise SglError(tr("{} is not a QGIS layout template with a map in it.").format(path))
    return document


def sheet_from_template(
    project: QgsProject, job: DeliverJob, findings: Findings, shown: Any, imagery: Sequence[Any]
) -> QgsPrintLayout:
    """Return the layout of the job's template, with the result in it."""
    layout = QgsPrintLayout(project)
    context = QgsReadWriteContext()
    context.setPathResolver(QgsPathResolver(job.template))
    layout.loadFromTemplate(read_template(job.template), context)
    texts = {"title": job.title, "lead": findings.lead, "accuracy": findings.accuracy, "notes": job.notes}
    texts |= {
        "author": job.author,
        "client": job.client,
        "facts": facts_text(findings),
        "credits": credits_text(findings),
    }
    alone = {name: [layer] for name, layer in zip(("imagery", "later imagery"), imagery)}
    for item in list(layout.items()):
        if isinstance(item, QgsLayoutItemMap):
            items.show_in(item, alone.get(item.id(), [shown, *imagery[-1:]]), shown)
        elif isinstance(item, QgsLayoutItemPicture):
            path = job.logo if item.id() == "logo" and job.logo else item.picturePath()
            if not path.startswith((":", "base64:")) and Path(path).is_file():
                items.embed(item, path)
        elif isinstance(item, QgsLayoutItemLabel) and item.id() in texts:
            item.setMode(QgsLayoutItemLabel.Mode.ModeFont)
            item.setText(items.as_plain_text(texts[item.id()]))
        elif isinstance(item, QgsLayoutItemLabel) and item.id() == "legend":
            item.setText("")
            items.add_table(layout, findings.sections[0], item.mapRectToScene(item.rect()), Words(**job.words))
    return layout
