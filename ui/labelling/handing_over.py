"""The panel's Hand over: it gives the map that is on the screen to the same job as the Toolbox's."""

from __future__ import annotations

import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import Qgis
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QMessageBox, QPushButton

from ...processing_provider.bridge.features import FeatureSnapshot
from ...processing_provider.bridge.layers import file_of
from ...processing_provider.bridge.resources import TITLE, tr
from ...processing_provider.delivery.deliver import deliver
from ...processing_provider.host.engine import Engine
from ...sgl_engine.addresses import safe_name
from ...sgl_engine.gis.inputs import VectorInput
from ...sgl_engine.jobs.specs import DeliverJob
from ...sgl_engine.monitor import Monitor
from ..forms.hand_over_dialog import HandOverDialog
from ..forms.label_form import LabelForm
from ..forms.layout import Part
from ..storage.finished_maps import validation_samples
from ..storage.label_layer import LabelLayer
from ..storage.sample import ValidationSample, map_legend, sample_path
from ..storage.works import layer_with
from ..widgets import last_folder
from .saving import Saver
from .session import Session


def hand_over(iface: Any, form: LabelForm, saver: Saver, session: Session, labels: LabelLayer) -> None:
    """Ask for the client's choices, and write the folder in the background."""
    from ...sgl_engine.jobs.delivery.folder import earlier_set, names_for  # It needs packages that may be missing.

    kind = session.kind
    work = session.work
    references = _references(session)
    first = {"title": kind.name, "folder": str(last_folder() / safe_name(kind.name))}
    dialog = HandOverDialog(
        form, first | work.hand_over, list(references), kind.companions(), Part.PATCHES in kind.LAYOUT.parts
    )
    is_accepted = dialog.exec()
    reference = references.get(dialog.reference.currentText())
    chosen = dialog.choices
    dialog.deleteLater()
    if not (is_accepted and (live := session.live)):
        return
    work.hand_over = chosen
    if earlier := earlier_set(chosen["folder"], chosen["title"]):
        names = [each.name for each in earlier if each.suffix not in (".qml", ".xml")]
        question = tr("Replace the earlier hand-over of this title?") + "\n\n" + "\n".join(names)
        if QMessageBox.question(form, TITLE, question) != QMessageBox.StandardButton.Yes:
            return
    labels.save()
    if (make_job := kind.job(live.scenes, labels, form.classes.listed)) is None:
        return
    saved = file_of(layer) if (layer := layer_with(work.saved)) else ""
    zones = layer_with(chosen["zones"])
    copy = labels.snapshot(session.raster)
    order = DeliverJob(
        **{name: chosen[name] for name in ("title", "folder", "author", "client", "notes", "logo")},
        imagery=replace(live.scenes[0].raster, bands=[]),
        later_imagery=live.scenes[1].raster if len(live.scenes) > 1 else None,
        reference=reference,
        zones=FeatureSnapshot(zones, zones, zones, chosen["zone_field"]).read(Monitor()) if zones else None,
        min_hectares=chosen["hectares"],
    )

    def write(engine: Engine, monitor: Monitor) -> Path:
        with tempfile.TemporaryDirectory(prefix="sgl-") as folder:
            fresh = str(Path(folder, "result" + kind.RESULT[1]))
            job, given = kind.for_client(make_job(monitor, fresh), saved or fresh, chosen["companions"], Path(folder))
            if chosen["companions"] or not saved:
                engine.run(job, monitor)
            taught = copy.read(monitor)
            whole = replace(order, **given, exclude=taught if taught.rows else None)
            deliver(engine, whole, monitor)
        return Path(order.folder, names_for(whole, True)["sheet"])

    saver.run(live, write, list(map(str, earlier)), order.folder, lambda sheet: _offer_links(iface, sheet))


def _references(session: Session) -> dict[str, VectorInput]:
    """Return what can measure the map on the screen, by a few words on each. The one with the most answers is first."""
    work = session.work
    saved = layer_with(work.saved) if session.work.finished else None
    legend = map_legend(saved) if saved else [(each.code, each.name) for each in session.classes]
    # A map that was cleaned to other classes cannot be measured by answers in the work's own.
    has_own_classes = saved is None or any(Path(each.path) == Path(file_of(saved)) for each in work.finished)
    samples = validation_samples(work) if has_own_classes else [sample_path(file_of(saved))]
    found = [(path.stem, ValidationSample(path, legend).truth()) for path in reversed(samples) if path.exists()]
    if has_own_classes and (checks := session.spot_checks.file) and checks.checks:
        found.append((tr("Spot checks"), checks.truth()))
    counted = [(sum(row.value is not None for row in truth.rows), name, truth) for name, truth in found]
    counted.sort(key=lambda each: -each[0])
    return {tr("{}, with {} answers").format(name, count): truth for count, name, truth in counted if count}


def _offer_links(iface: Any, sheet: Path) -> None:
    """Say in the message bar that the folder is ready, with buttons that open the sheet and the folder."""
    bar = iface.messageBar()
    notice = bar.createMessage(TITLE, tr("The client's folder is ready."))
    for text, path in ((tr("Open the sheet"), sheet), (tr("Open the folder"), sheet.parent)):
        link = QPushButton(text)
        link.clicked.connect(lambda _, path=path: QDesktopServices.openUrl(QUrl.fromLocalFile(str(path))))
        notice.layout().addWidget(link)
    bar.pushWidget(notice, Qgis.MessageLevel.Success, 0)
