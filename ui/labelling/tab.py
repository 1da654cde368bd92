"""The Label tab: it takes the user's actions to the work in hand, and keeps the widgets in line with that work."""

from __future__ import annotations

import copy
from collections.abc import Callable
from functools import partial
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...processing_provider.bridge.resources import tr
from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.labels.classes import class_key
from ...sgl_engine.jobs.view_results import RandomPlaces
from ...sgl_engine.legend import MapClass, one_class_among
from ..forms.assumptions_dialog import AssumptionsDialog
from ..forms.label_form import LabelForm
from ..kinds.registry import kind_of
from ..live import stand_in
from ..live.overlays import Preview, set_visible
from ..live.pictures import Pictures
from ..map_tools.tools import PointTool
from ..storage.label_layer import LabelLayer
from ..storage.works import layer_with
from ..widgets import CLASS_KEYS, Keys, ask_existing
from ..work import LAYER_CHOICES, NEW_LAYER, Work
from . import new_layers
from .desk import Desk
from .editor import Editor
from .finishing import Finisher
from .handing_over import hand_over
from .saving import Saver
from .session import Session
from .source import LabelSource

_SETTLE_MS = 60  # One edit, or one turn of the wheel, emits several signals.


class LabelTab(QObject):
    """The wiring of the Label tab. What depends on the kind of work is in `kinds`, and what is chosen is in `work`."""

    #: The user wants to validate this layer now.
    validation_wanted = pyqtSignal(object)

    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._iface = iface
        self._canvas = iface.mapCanvas()
        self.form = form = LabelForm()
        self.desk = Desk(self._canvas, form.bar)
        self.source = LabelSource(iface, form)
        self.saver = Saver(iface, form, self.desk)
        self.finisher = Finisher(self.desk)
        self.preview = Preview()
        self.pictures = Pictures(form.picture.with_menu())
        self.editor = Editor(iface, form)
        self._open = False
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.setInterval(_SETTLE_MS)
        self._keys = Keys(self, self._key, self._canvas, form)
        self._keys.wanted = lambda: "".join(self._key_actions()) + CLASS_KEYS if self.editor.is_in_use else ""
        self.session = self._new_session()
        self._connect()
        self.desk.load()

    def _connect(self) -> None:
        """Connect the widgets, the canvas and the project to what they do."""
        form = self.form
        source = self.source
        for signal, action in (
            (self._timer.timeout, self._refresh),
            (self.desk.leaving, self._put_away),
            (self.desk.turned, self._take_up),
            (self.desk.begun, self._arm),
            (form.inputs.new_layer.clicked, self._create_labels),
            (form.restore.clicked, lambda: self._recover(True)),
            (form.discard.clicked, lambda: self._recover(False)),
            (form.classes.picked, self._class_picked),
            (form.classes.edited, self._note_edit),
            (form.counter_example.clicked, self._pick_counter_example),
            (self.editor.edited, self._note_edit),
            (self.editor.tool_changed, self._find_regions),
            (form.undo.clicked, self._undo),
            (form.suggest.clicked, lambda: self.session.guide.visit_suggestion(self.session.raster)),
            (form.suspect.clicked, lambda: self.session.guide.visit_suspect(self.session.raster)),
            (form.threshold.valueChanged, lambda: self.choose("threshold", form.threshold.value() / 100)),
            (form.opacity.valueChanged, lambda: self._look("opacity", form.opacity.value() / 100)),
            (form.shown.toggled, lambda: self._look("is_map_shown", form.shown.isChecked())),
            (form.overlay.chosen, self._choose_layer),
            (form.spot_check.clicked, self._measure),
            (form.other.clicked, lambda: self.session.spot_checks.answer_other()),
            (form.unclear.clicked, lambda: self.session.spot_checks.answer(None)),
            (form.back.clicked, lambda: self.session.spot_checks.go_back()),
            (form.stop.clicked, lambda: self.session.spot_checks.stop()),
            (form.assumed.clicked, self._show_assumptions),
            (form.save_labels.triggered, lambda: self._with_labels(lambda _, labels: labels.save())),
            (form.save_training.triggered, lambda: self._with_labels(self.saver.save_training)),
            (form.save_map.clicked, lambda: self._with_labels(self.saver.save_result)),
            (form.hand_over.clicked, lambda: self._with_labels(partial(hand_over, self._iface, form, self.saver))),
            (form.import_classes.triggered, self._import_classes),
            (form.copy_labels.triggered, lambda: self._with_labels(self._copy_labels)),
            (form.cancel_save.clicked, self.saver.cancel),
        ):
            signal.connect(lambda *_, action=action: self._attempt(action))
        for signal in (form.classes.refused, source.failed):
            signal.connect(form.status.fail)
        form.inputs.chosen.connect(self.choose)
        # The plot waits for the click's own edit. See `LabelLayer.step`.
        self.editor.pointed.connect(lambda x, y: QTimer.singleShot(0, partial(self.session.plot, (x, y))))
        self.saver.saved.connect(self.finisher.show_saved)
        self.finisher.shown.connect(lambda: self.session.adjust_map())
        self.pictures.wanted.connect(lambda numbers: self.session.make_band_picture(numbers))
        self.pictures.chosen.connect(partial(self._look, "picture"))
        self.pictures.turned.connect(form.status.say)
        project = QgsProject.instance()
        changes = source.changed, self.saver.ended, self._canvas.extentsChanged, project.layersAdded
        self._connections = [
            *((signal, self._changed) for signal in changes),
            (project.layerTreeRoot().nameChanged, self._changed),
            (project.layersAdded, self._notice_cleaned_maps),
            (project.layersWillBeRemoved, self._layers_leaving),
            (project.cleared, self._load_project),
            (project.readProject, self._load_project),
        ]
        for signal, slot in self._connections:
            signal.connect(slot)

    @property
    def work(self) -> Work:
        """The piece of work in hand."""
        return self.session.work

    @property
    def busy(self) -> bool:
        """Whether any work is under way or due."""
        return self._timer.isActive() or self.saver.busy or bool(self.session.live and self.session.live.busy)

    def label_layer(self) -> LabelLayer | None:
        """Return the labels of the work in hand."""
        return self.source.labels

    def is_scene_of_work(self, layer: Any) -> bool:
        """Return whether any piece of work that has begun is made from that layer."""
        return any(layer.id() in work.layer_ids for work in self.desk.shelf.works if work.labels)

    def set_open(self, is_open: bool) -> None:
        """Start or stop the live map as the panel opens or closes."""
        self._open = is_open
        self._changed() if is_open else self._stop()

    def set_in_front(self, in_front: bool) -> None:
        """Say whether this tab is in front. Behind the other one, it shows nothing of the map."""
        self.session.is_in_front = in_front
        self.session.spot_checks.stop()
        self.session.adjust_map()
        self.session.forget_figures()
        self.editor.use(None)
        self._changed()

    def shut_down(self) -> None:
        """Let go of the project and the canvas."""
        for signal, slot in self._connections:
            signal.disconnect(slot)
        self._timer.blockSignals(True)
        self._keys.remove()
        self.source.watch(None)
        self._put_away()
        self.preview.close()
        self.pictures.overlay.close()
        for tool in self.editor.tools.values():
            tool.deleteLater()

    def _attempt(self, action: Callable[[], Any]) -> None:
        """Do something, and show its error if it has one."""
        try:
            action()
        except SglError as error:
            self.form.status.fail(str(error))

    def _with_labels(self, action: Callable[[Session, LabelLayer], Any]) -> None:
        """Do something with the session and its labels, once those are in line with the user's last choices."""
        self._refresh()
        if self.source.labels and self.session.live:
            action(self.session, self.source.labels)

    # Choices.

    def choose(self, name: str, value: Any) -> None:
        """Make one of the choices that decide the map."""
        work = self.work
        if value == (earlier := getattr(work, name)):
            return
        if name == "target" and self._rename_only_class(value):
            return
        work.choose(name, value, is_replacement=name in LAYER_CHOICES and name != "labels" and not layer_with(earlier))
        self.session.note_edit()
        if name in LAYER_CHOICES:
            if value in self.session.kind.shown_ids:
                set_visible(value, True)
            self._attempt(self._refresh)
        else:
            self._changed()

    def _rename_only_class(self, name: str) -> bool:
        """If the labels have only the class that is looked for, give that the name. Return whether they have."""
        listed = self.form.classes.listed
        own = next((each for each in listed if each.name == one_class_among(each.name for each in listed)), None)
        if own and name and self.source.classes:
            self._attempt(partial(self.source.classes.rename, own, name))
            self._note_edit()
        return own is not None

    def _look(self, name: str, value: Any) -> None:
        """Change how the work is looked at. Asking for the live map ends the turn of a saved one."""
        setattr(self.work, name, value)
        if self.work.is_map_shown:
            stand_in.withdraw(self.work)
        self.session.adjust_map()
        self.desk.keep()

    def _choose_layer(self) -> None:
        """Show another layer of the live map."""
        self.work.show = self.form.overlay.currentData()
        self._look("is_map_shown", True)
        self._changed()

    def _create_labels(self) -> None:
        """Ask where to create a layer for the work's clicks, and go on with that."""
        if layer_id := new_layers.create_where_asked(self.session.kind, self.form):
            self.choose("labels", layer_id)

    def _copy_labels(self, _: Session, labels: LabelLayer) -> None:
        """Go on with a copy of the labels."""
        if layer_id := new_layers.copy_where_asked(labels, self.form):
            self.work.labels = layer_id
            self._refresh()

    def _show_assumptions(self) -> None:
        """Show what was assumed, and take the user's choice."""
        dialog = AssumptionsDialog(self.form, self.session.assumptions, self.work.as_declared)
        if dialog.exec():
            self.choose("as_declared", dialog.as_declared.isChecked())
        dialog.deleteLater()

    # Labelling.

    def _key_actions(self) -> dict[str, Callable[[], Any]]:
        """Return what each key does just now."""
        form = self.form
        session = self.session
        if not (self._open and session.live):
            return {}
        actions: dict[str, Callable[[], Any]] = {"c": self.pictures.show_next}
        if session.spot_checks.active:
            answers = {"a": form.other, "x": form.unclear, "b": form.back, "\r": form.stop}
            return actions | {key: widget.click for key, widget in answers.items()}
        if session.is_in_front:
            actions |= {tool.KEY: partial(self.editor.use, tool) for tool in session.kind.LAYOUT.tools}
            actions |= {"h": form.shown.click, "x": self._pick_counter_example, **session.guide.keys()}
            actions |= dict.fromkeys("+=", lambda: self.editor.resize(1)) | {"-": lambda: self.editor.resize(-1)}
        return actions

    def _key(self, key: str) -> bool:
        """Act on a key, and return whether it was one of ours."""
        if action := self._key_actions().get(key):
            self._attempt(action)
            return True
        return bool(self._open and self.session.is_in_front and self.session.live) and self.form.classes.pick_by_key(
            key
        )

    def _class_picked(self) -> None:
        """Label on with the class that was picked, or take it as the answer to a spot check."""
        current = self.form.classes.current()
        if not self.session.spot_checks.active:
            self.editor.resume()
            self._canvas.setFocus()  # Or the next class's key would be typed into the field for a name.
        elif current:
            self.session.spot_checks.answer(current.value)

    def _pick_counter_example(self) -> None:
        """Pick the class that says where the map has found too much, if the work has one."""
        if wanted := self.session.kind.counter_example(self.form.classes.listed):
            is_listed = any(class_key(each.name) == class_key(wanted.name) for each in self.form.classes.listed)
            others = (each for each in self.desk.shelf.works if each is not self.work)
            if not is_listed and any(each.labels == self.work.labels for each in others):
                text = tr(
                    "Other work uses these labels too, and would get a new class. "
                    "Pick another of their classes, or copy them first."
                )
                raise SglError(text)
            self.form.classes.pick(wanted)

    def _note_edit(self) -> None:
        """Take note that the panel has changed the labels."""
        self.source.note_edit()
        self.session.note_edit()

    def _undo(self) -> None:
        """Take back the last change to the labels."""
        if self.source.labels:
            self.source.labels.layer.undoStack().undo()
            self._note_edit()

    def _recover(self, wanted: bool) -> None:
        """Restore or discard the labels that a crash left. They bring their class field with them."""
        self.source.recover(wanted)
        if self.source.labels:
            self.work.field = self.source.labels.field

    def _import_classes(self) -> None:
        """Ask for a file, and add its classes."""

        def add(classes: list[MapClass]) -> None:
            for each in classes:
                if self.source.classes:
                    self.source.classes.add(each.name, each.colour, each.code)
            self._note_edit()

        kinds = tr("Tables, styles and trainings (*.csv *.txt *.xlsx *.gpkg *.dbf *.qml *.sgl)")
        if (live := self.session.live) and (path := ask_existing(self.form, tr("Import classes"), kinds)):
            live.read_classes(path, lambda classes: self._attempt(partial(add, classes)))

    def _find_regions(self) -> None:
        """Ask for the superpixels in view, if the tool in use needs them."""
        if self.session.live and self.editor.wants_regions:
            self.session.live.find_regions(self.session.in_view()[0], self.editor.take_regions)

    # Measuring and finishing.

    def _measure(self) -> None:
        """Start a round of spot checks, or validate the map, which is saved first if need be."""
        session = self.session

        def begin(drawn: RandomPlaces) -> None:
            if (labels := self.source.labels) and session.raster and session.is_in_front:
                self.editor.use(None)
                session.forget_figures()
                self._attempt(partial(session.spot_checks.begin, drawn, labels, session.raster))
                session.adjust_map()

        def validate() -> None:
            if session is self.session and (saved := layer_with(session.work.saved)):
                self.validation_wanted.emit(saved)

        if not session.kind.LAYOUT.is_validated:
            session.draw_spot_checks(begin)
        elif layer_with(session.work.saved):
            validate()
        else:
            self._with_labels(partial(self.saver.save_result, then=validate))

    def _notice_cleaned_maps(self, layers: list[Any]) -> None:
        """Look for outputs of Clean Up Map among the layers that have been added."""
        self.finisher.notice_cleaned_maps(layers, self.session)

    # Keeping in line with the project.

    def _changed(self, *_: Any) -> None:
        """Have all brought in line once things have settled."""
        self._timer.start()

    def _new_session(self) -> Session:
        """Return a session for the work that the desk has in hand."""
        kind = kind_of(self.desk.shelf.current)
        session = Session(kind, self._canvas, self.form, self.source, self.preview, self.pictures)
        session.changed.connect(self._changed)
        session.guide.arrived.connect(lambda _: self.editor.use(PointTool))
        session.guide.answered.connect(self.editor.label_unit)
        self.editor.guide = session.guide
        return session

    def _stop(self, hide: bool = True) -> None:
        """Stop the live map, and put down the tool."""
        self.editor.use(None)
        self.editor.take_regions(None)
        self.session.stop(hide)

    def _put_away(self, hide: bool = True) -> None:
        """End the session of the work in hand."""
        self._stop(hide)
        self.session.close(hide)

    def _take_up(self) -> None:
        """Start a session for the work that is now in hand."""
        in_front = self.session.is_in_front
        self.session = self._new_session()
        self.session.is_in_front = in_front
        self.form.classes.show_classes([])
        self.form.status.release()
        self._refresh()

    def _arm(self) -> None:
        """Pick the first class of new work, and the Point tool if it comes with classes, so that a click counts."""
        listing = self.form.classes
        if first := self.session.kind.first_class(listing.listed):
            listing.show_classes(listing.listed, first.value)
            self.editor.show_class()
        if self.session.kind.LAYOUT.counter_example:
            self.editor.use(PointTool)

    def _load_project(self, *_: Any) -> None:
        """Turn to the work of the project that has been opened, or to that of an empty one."""
        self._put_away(hide=False)
        self.desk.load()

    def _layers_leaving(self, leaving: list[Any]) -> None:
        """Let go of layers that are about to be removed."""
        ids = [each if isinstance(each, str) else each.id() for each in leaving]
        if any(each in ids for each in self.work.layer_ids):
            self._stop(hide=False)  # No layer may be removed from within a removal.
        self.source.let_go(ids)
        self.editor.labels = self.source.labels
        self.form.classes.classes = self.source.classes
        self._changed()

    def _refresh(self) -> None:
        """Bring the widgets and the map in line with the work in hand and its layers."""
        self._timer.stop()
        session = self.session
        work = session.work
        session.kind.fill_in()
        if work.labels == NEW_LAYER and not session.kind.lacking():
            work.labels = ""  # If the layer cannot be made, the user chooses one.
            work.labels = new_layers.create_unasked(session.kind)
            session.kind.fill_in()
        stand_in.check_file(work)
        lacking = session.kind.lacking()
        if lacking and any(layer_with(each) is None for each in work.layer_ids):
            self.form.inputs.extras.setCollapsed(False)
        self.form.show_view(work, session.kind.LAYOUT)
        shown = None
        try:
            labels = self._follow_labels(is_ready=not lacking)
            # The form comes first. Once a job has started, each call of Qt must wait for Python's lock.
            self.form.inputs.show_work(work, session.kind.LAYOUT, not lacking)
            shown = copy.deepcopy(work)
            if labels and not lacking and self._open:
                labels.place_on(session.raster, self._canvas)
                session.refresh(labels)
                self._find_regions()
            else:
                self._stop()
                self.form.status.release()
                self.form.status.advise(lacking or tr("Loading the scene…"))
        except SglError:
            self._stop()
            raise
        finally:
            if work != shown:  # The work may have followed a new name.
                self.form.inputs.show_work(work, session.kind.LAYOUT, not lacking)
            self._enable_controls()
            self.desk.keep()

    def _follow_labels(self, is_ready: bool) -> LabelLayer | None:
        """Take the work's label layer in hand, list its classes, and return it."""
        work = self.work
        listing = self.form.classes
        self.source.follow(layer_with(work.labels), work.field)
        self.editor.labels = self.source.labels
        self.editor.raster_id = work.raster
        self.editor.enable(is_ready, self.session.kind.LAYOUT.tools)
        listing.classes = classes = self.source.classes
        for widget in (listing, self.form.picture, self.form.import_classes, self.form.copy_labels):
            widget.setEnabled(is_ready)
        current = listing.current()
        listed = classes.settle(current and current.key) if classes else []
        if classes and is_ready and classes.offer(self.session.kind.classes_on_offer(listed, None)):
            listed = classes.all()
        listing.show_classes(listed)
        self.editor.show_class()
        return self.source.labels

    def _enable_controls(self) -> None:
        """Enable what can be done with the labels and with the map."""
        form = self.form
        labels = self.source.labels
        form.recovery_row.setVisible(bool(self.source.recovery and self.source.recovery.found))
        for widget in (form.save_labels, form.undo):
            widget.setEnabled(bool(labels and labels.layer.isEditable() and labels.layer.undoStack().canUndo()))
        for widget in (form.save_map, form.hand_over, form.spot_check):
            widget.setEnabled(self.session.job is not None)
        form.save_training.setEnabled(self.session.job is not None and not self.work.training)
