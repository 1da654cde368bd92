"""The Validate tab: from point to point with the map hidden, one key each, and then the accuracy report."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsProcessingUtils, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QObject, QUrl
from qgis.PyQt.QtGui import QDesktopServices

from ...processing_provider.bridge.layers import raster_input
from ...processing_provider.bridge.resources import tr
from ...processing_provider.host.engine import Engine
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.labels.classes import class_key
from ...sgl_engine.jobs.job import Figures, Job
from ...sgl_engine.jobs.specs import AssessJob, SampleJob
from ...sgl_engine.monitor import Monitor, counted
from ..background import TaskQueue
from ..blindfold import Blindfold
from ..forms.choices import is_scene
from ..forms.validate_form import FIRST_STEPS, ValidateForm
from ..labelling.tab import LabelTab
from ..rings import Rings
from ..storage.classes import Classes
from ..storage.cleaned_maps import inherit_sample
from ..storage.label_layer import LabelLayer
from ..storage.sample import ValidationSample, is_drawn_on, map_legend, mark_as_drawn, sample_path
from ..storage.works import layer_with
from ..widgets import CLASS_KEYS, Keys, shown_name


def _run(job: Job[Figures], monitor: Monitor) -> dict[str, Any]:
    engine = Engine()
    try:
        return engine.run(job, monitor)
    finally:
        engine.close()


def _hotkeys(names: list[str], labels: LabelLayer | None) -> list[str]:
    """Return the key of each class: the one that it has in the Label tab, or else a free one, or ""."""
    known: dict[Any, str] = {}
    with suppress(SglError):  # The labels' field may be one that holds no classes.
        known = {class_key(each.name): each.hotkey for each in Classes(labels).all()} if labels else {}
    keys = [known.pop(class_key(name), "") for name in names]
    spare = (each for each in CLASS_KEYS if each not in keys)
    return [key or next(spare, "") for key in keys]


def _finding(results: Figures) -> str:
    """Return the main finding of an assessment, in the user's language."""
    if results["MAP_ACCURACY"] is None:
        return tr("{:.1%} of {} points agree with the map.").format(results["OVERALL_ACCURACY"], results["COUNT"])
    figures = [results[f"MAP_ACCURACY{end}"] for end in ("", "_LOW", "_HIGH")]
    return tr("The map's accuracy is {:.1%} (95% interval {:.1%} to {:.1%}), from {} points.").format(
        *figures, results["COUNT"]
    )


class ValidateTab(QObject):
    """What the Validate tab does."""

    def __init__(self, iface: Any, label_tab: LabelTab) -> None:
        """The Label tab has the pictures, and the training labels that are left out of the assessment."""
        super().__init__()
        self._canvas = iface.mapCanvas()
        self._label_tab = label_tab
        self._labels = label_tab.label_layer
        self.form = form = ValidateForm(self._is_class_map)
        self.sample: ValidationSample | None = None
        self.ring = Rings(self._canvas, "#ff00d4")
        self.report = ""
        self._tasks = TaskQueue()
        self._map_id = ""
        self._visited: list[int] = []
        #: The answers on offer as they are listed, each a key, a code and a name.
        self._choices: list[tuple[str, int, str]] = []
        self._blindfold = Blindfold()
        self._at_end = False
        self._keys = Keys(self, self._key, self._canvas, form)
        self._keys.wanted = lambda: "sbc" + CLASS_KEYS if self.sample else ""
        project = QgsProject.instance()
        self._connections = [
            (project.cleared, self._forget_result),
            *((signal, self._list_maps) for signal in (project.layersAdded, project.layersRemoved)),
        ]
        for signal, slot in self._connections:
            signal.connect(slot)
        label_tab.pictures.turned.connect(lambda text: form.status.say(text) if self.sample else None)
        self._tasks.failed.connect(form.status.fail)
        form.classes.itemClicked.connect(lambda item: self._attempt(lambda: self._answer(form.classes.row(item))))
        for signal, action in (
            (form.map.chosen, self._choose_map),
            (form.start.clicked, self._start),
            (form.skip.clicked, self._go_on),
            (form.back.clicked, self._go_back),
            (form.finish.clicked, self._finish),
            (form.report.clicked, lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(self.report))),
        ):
            signal.connect(lambda *_, action=action: self._attempt(action))
        self._list_maps()
        self.pause()

    def _is_class_map(self, layer: Any) -> bool:
        """Return whether the layer may be a map of classes: one band of whole numbers, and no work's scene."""
        if not is_scene(layer) or layer.bandCount() != 1 or self._label_tab.is_scene_of_work(layer):
            return False
        is_fraction = layer.dataProvider().dataType(1) in (Qgis.DataType.Float32, Qgis.DataType.Float64)
        return not is_fraction or (layer.renderer() is not None and layer.renderer().type() == "paletted")

    def _list_maps(self, *_: Any) -> None:
        """List the project's maps. If the chosen one has gone, none is chosen."""
        if self._map_id and layer_with(self._map_id) is None:
            self.form.map.setLayer(None)
        self.form.map.show_layer(self._map_id)

    @property
    def busy(self) -> bool:
        """Whether a job is running."""
        return self._tasks.busy

    def offer(self, layer: QgsRasterLayer) -> None:
        """Choose that map."""
        self.form.map.setLayer(layer)
        self._forget_result()  # It may be the same layer, with a new map in its file.

    def _forget_result(self) -> None:
        self.report = ""
        self.form.status.say(tr(FIRST_STEPS))
        self._enable()

    def pause(self) -> None:
        """Show the map again. The answers so far are on disk."""
        self.sample = None
        self._visited = []
        self.ring.clear()
        self._blindfold.take_off()
        self._enable()

    def shut_down(self) -> None:
        """Let go of the project and the canvas."""
        for signal, slot in self._connections:
            signal.disconnect(slot)
        self.form.map.blockSignals(True)
        self.pause()
        self._keys.remove()
        self._tasks.close()

    def _enable(self) -> None:
        form = self.form
        form.start.setEnabled(form.map.currentLayer() is not None and self.sample is None)
        form.per_class.setEnabled(self.sample is None)
        form.report.setEnabled(bool(self.report))
        for widget in (form.classes, form.back, form.skip, form.finish):
            widget.setEnabled(self.sample is not None)

    def _attempt(self, action: Callable[[], Any]) -> None:
        try:
            action()
        except (SglError, OSError) as error:
            self.form.status.fail(str(error))

    def _key(self, key: str) -> bool:
        if self.sample is None:
            return False
        actions: dict[str, Callable[[], Any]] = {
            "s": self._go_on,
            "b": self._go_back,
            "c": self._label_tab.pictures.show_next,
        }
        index = next((index for index, (own, _, _) in enumerate(self._choices) if own == key), -1)
        if action := (lambda: self._answer(index)) if index >= 0 else actions.get(key):
            self._attempt(action)
        return action is not None

    def _choose_map(self) -> None:
        """Show the size of the sample that this map has, if it has one."""
        self.pause()
        layer = self.form.map.currentLayer()
        if (chosen := layer.id() if layer is not None else "") != self._map_id:
            self._map_id = chosen
            self._forget_result()
        self.form.map.show_layer(chosen)
        if layer is None or layer.providerType() != "gdal":
            return
        if Path(source := raster_input(layer).path).is_file() and (path := sample_path(source)).exists():
            self.form.per_class.setValue(ValidationSample(path, []).per_class)

    def _start(self) -> None:
        layer = self.form.map.currentLayer()
        self._label_tab.finisher.turn_to_maker_of(layer)
        raster = raster_input(layer)
        if inherited := inherit_sample(layer, map_legend(layer)):
            self.form.per_class.setValue(inherited.per_class)
        count = self.form.per_class.value()
        path = sample_path(raster.path)
        sample = ValidationSample(path, map_legend(layer)) if path.exists() else None
        if sample is not None and (count <= sample.per_class or not is_drawn_on(path, raster.path)):
            sample.resize(count)
            self._begin(sample)
            if count > sample.per_class:
                self.form.per_class.setValue(sample.per_class)
                text = tr(
                    "This sample is of an earlier map, so it serves but cannot grow. "
                    "For a larger one, save the map under a new name."
                )
                self.form.status.say(text)
            return
        # With twice as many, there are enough that the sample does not have yet.
        target = path if sample is None else Path(QgsProcessingUtils.generateTempFilename("more.gpkg"))
        job = SampleJob(raster, count * (1 if sample is None else 2), str(target), len(sample.ids) if sample else 0)

        def drawn() -> None:
            mark_as_drawn(path, raster.path)
            if sample is not None:
                sample.resize(count, target)
            if (chosen := self.form.map.currentLayer()) is layer:
                self._begin(sample or ValidationSample(path, map_legend(chosen)))

        self.form.status.say(tr("Drawing the sample."))
        self._tasks.submit(lambda monitor: _run(job, monitor), lambda *_: self._attempt(drawn))

    def _begin(self, sample: ValidationSample) -> None:
        form = self.form
        labels = self._labels()
        if self.sample is not None:
            return
        self.sample = sample
        self.report = ""
        self._visited = [index for index, answer in enumerate(sample.answers) if answer is not None]
        keys = _hotkeys([name for _, name in sample.classes], labels)
        choices = ((key, code, name) for key, (code, name) in zip(keys, sample.classes))
        self._choices = sorted(choices, key=lambda each: CLASS_KEYS.index(each[0]) if each[0] else len(CLASS_KEYS))
        self._blindfold.put_on([form.map.currentLayer(), labels and labels.layer])
        form.classes.clear()
        form.classes.addItems([f"{key or ' '}   {shown_name(name)}" for key, _, name in self._choices])
        form.progress.setMaximum(len(sample.ids))
        self._enable()
        form.classes.setFocus()
        self._go_on()

    def _show(self, sample: ValidationSample) -> None:
        self.ring.point_at(self.form.map.currentLayer(), sample.places[self._visited[-1]])
        self.form.classes.setCurrentRow(-1)
        text = tr("What is at the centre of the ring? Press its number, or click it in the list. S skips, B goes back.")
        if len(self._label_tab.session.kind.raster_ids) > 1:
            text += tr(" C shows the other date.")
        if self._visited[-1] in sample.too_early:
            text += tr(" The map has a class that was not on offer for your earlier answer here.")
        elif self._visited[-1] in sample.outdated:
            text += tr(" Your earlier answer here is a class that the map no longer has.")
        self.form.status.say(text)

    def _go_on(self) -> None:
        if sample := self.sample:
            self.form.progress.setValue(sample.answered - len(sample.outdated))
            index = sample.next_open(self._visited[-1] if self._visited else -1)
            self._at_end = index is None
            if index is None:
                self.ring.clear()
                self.form.status.say(
                    tr("Every point has an answer. Press Finish for the report, or Back to change one.")
                )
            else:
                self._visited.append(index)
                self._show(sample)

    def _go_back(self) -> None:
        if self.sample and len(self._visited) > (not self._at_end):
            if not self._at_end:
                self._visited.pop()
            self._at_end = False
            self._show(self.sample)

    def _answer(self, row: int) -> None:
        if self.sample and self._visited and not self._at_end:
            self.sample.answer(self._visited[-1], *self._choices[row][1:])
            self._go_on()

    def _finish(self) -> None:
        sample = self.sample
        layer = self.form.map.currentLayer()
        labels = self._labels()
        if sample is None or not sample.answered:
            raise SglError(tr("No point has an answer yet."))
        if len(sample.too_early) == sample.answered:
            raise SglError(tr("The map has a class that none of the answers could name. Answer the points again."))
        raster = raster_input(layer)
        truth = sample.truth()
        report = str(sample.path.with_suffix(".html"))
        exclude = labels.snapshot(layer).read(Monitor()) if labels else None
        skipped = len(sample.ids) - sample.answered + len(sample.too_early)
        job = AssessJob(raster, truth, None, exclude if exclude and exclude.rows else None, report)

        def done(results: dict[str, Any], _: list[str]) -> None:
            self.report = report
            text = _finding(results)
            if skipped:
                points = counted(skipped, tr("point has"), tr("points have"))
                text += tr(" {} no answer; leaving out the hard ones flatters the map.").format(points)
            if merged := sample.outdated - sample.too_early:
                answers = counted(len(merged), tr("answer"), tr("answers"))
                text += tr(
                    " The map lacks the class of {}, which is an error unless you merged it. Resume to answer again."
                ).format(answers)
            self.form.status.say(text)
            self._enable()

        self.pause()
        self._tasks.submit(lambda monitor: _run(job, monitor), done)
