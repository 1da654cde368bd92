"""The rows that show what a piece of work is made from."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Any

from qgis.gui import QgsCollapsibleGroupBoxBasic, QgsFileWidget
from qgis.PyQt.QtCore import QSignalBlocker, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QGridLayout, QLabel, QLineEdit, QSizePolicy, QVBoxLayout, QWidget

from ...processing_provider.bridge.resources import tr, translatable
from ...processing_provider.host import options
from ...sgl_engine.pretrained.location import is_on_disk
from ...sgl_engine.settings import MODEL_LICENCE, MODEL_SIZE
from ..storage.works import layer_with
from ..widgets import button, holder
from ..work import LAYER_CHOICES, Work
from .choices import FieldChoice, LayerChoice, RastersChoice, can_hold_labels, has_polygons, is_scene
from .layout import Layout

#: The caption of each choice in the folded box.
_CAPTIONS = {
    "field": translatable("Class field"),
    "bands": translatable("Bands"),
    "more": translatable("More bands"),
    "area": translatable("Work inside"),
    "mask": translatable("Cloud mask"),
    "later_mask": translatable("Later cloud mask"),
    "mask_values": translatable("Masked values"),
    "training": translatable("Training"),
    "pretrained": translatable("Pretrained features"),
    "as_declared": translatable("Take the raster as declared"),
}
_ESSENTIALS = ("raster", "later", "register", "declared_field", "id_field", "target", "labels")
_MOST_BANDS_OF_A_PHOTOGRAPH = 4


def caption_of(name: str, layout: Layout) -> str:
    """Return what the panel calls one of a work's choices."""
    return tr(layout.essentials.get(name) or _CAPTIONS[name])


def unusual_settings(work: Work, layout: Layout) -> list[str]:
    """Return a few words on each of the work's settings that is not the default."""
    values = {"bands": work.bands, "mask_values": work.mask_values, "training": Path(work.training).name}
    return [
        f"{caption_of(name, layout)} {values.get(name, '')}".strip()
        for name in layout.settings
        if name != "field" and not work.is_default(name)
    ]


class Inputs(QWidget):
    """A row for each choice of a piece of work. Each widget is the attribute that has the name of its choice."""

    #: The name of a choice, and the value that the user has given it.
    chosen = pyqtSignal(str, object)

    def __init__(self, is_draft: bool = False) -> None:
        """A draft has only the rows without which a work cannot start, and offers a new layer for its labels."""
        super().__init__()
        self._is_draft = is_draft
        self._make_widgets()
        self._shown: tuple[Work, Layout, bool] | None = None
        self._rows: dict[str, tuple[QLabel | None, QWidget]] = {}
        self._essentials = self._grid(QWidget(), _ESSENTIALS)
        self._essentials.layout().setContentsMargins(0, 0, 0, 0)
        self.extras = self._grid(QgsCollapsibleGroupBoxBasic(), (name for name in _CAPTIONS if name != "pretrained"))
        self.extras.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.extras.setCollapsed(True)
        self.extras.collapsedStateChanged.connect(lambda _: self._shown and self.show_work(*self._shown))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        for widget in (self._essentials, self.extras, self.pretrained):
            column.addWidget(widget)
        self.extras.setVisible(not is_draft)
        self.new_layer.setVisible(not is_draft)

    def _make_widgets(self) -> None:
        """Make the widgets, and have each report the user's choices."""
        self.raster = LayerChoice(is_scene)
        self.later = LayerChoice(is_scene)
        self.register = LayerChoice(has_polygons)
        self.labels = LayerChoice(can_hold_labels)
        self.area = LayerChoice(has_polygons)
        self.mask = LayerChoice(is_scene)
        self.later_mask = LayerChoice(is_scene)
        self.more = RastersChoice()
        self.field = FieldChoice()
        self.declared_field = FieldChoice()
        self.id_field = FieldChoice()
        self.target = QLineEdit()
        self.bands = QLineEdit()
        self.mask_values = QLineEdit()
        self.training = QgsFileWidget()
        self.pretrained = QCheckBox()
        self.as_declared = QCheckBox(tr(_CAPTIONS["as_declared"]))
        self.new_layer = button(tr("Create…"), tr("Create a new GeoPackage for your clicks"))
        self.target.setPlaceholderText(tr("For example, Water"))
        self.bands.setPlaceholderText(tr("All. For some, type 1-100,120"))
        self.mask_values.setPlaceholderText(tr("Automatic. For others, type 3,8-10"))
        self.mask_values.setToolTip(
            tr("The values of the cloud mask whose pixels are left out. If none are given, its format decides.")
        )
        self.area.setToolTip(tr("Work only inside these polygons"))
        self.as_declared.setToolTip(tr("Guess nothing about fill, edges or which bands are measurements"))
        self.training.setFilter(tr("Training files (*.sgl)"))
        self.pretrained.setToolTip(
            tr(
                "They improve maps of photographs, and take several seconds a megapixel at first. The first use "
                "downloads DINOv2-small ({}, {} licence) from the Hugging Face hub."
            ).format(MODEL_SIZE, MODEL_LICENCE)
        )
        for name in (*LAYER_CHOICES, "more", "field", "declared_field", "id_field"):
            getattr(self, name).chosen.connect(partial(self.chosen.emit, name))
        for name in ("target", "bands", "mask_values"):
            getattr(self, name).editingFinished.connect(partial(self._report_text, name))
        for name in ("pretrained", "as_declared"):
            getattr(self, name).toggled.connect(partial(self.chosen.emit, name))
        self.training.fileChanged.connect(partial(self.chosen.emit, "training"))

    def _report_text(self, name: str) -> None:
        """Report what the user has typed into a field."""
        getattr(self, name).setModified(False)
        self.chosen.emit(name, getattr(self, name).text().strip())

    def _grid(self, parent: QWidget, names: Iterable[str]) -> Any:
        """Lay out the rows of these choices in `parent`, and return it. In a grid, a hidden row takes no room."""
        grid = QGridLayout(parent)
        grid.setVerticalSpacing(2)
        grid.setColumnStretch(1, 1)
        for index, name in enumerate(names):
            widget = holder(self.labels, self.new_layer, stretch=0) if name == "labels" else getattr(self, name)
            if isinstance(widget, QCheckBox):
                self._rows[name] = None, widget
                grid.addWidget(widget, index, 0, 1, 2)
            else:
                self._rows[name] = (caption := QLabel()), widget
                grid.addWidget(caption, index, 0)
                grid.addWidget(widget, index, 1)
        return parent

    def show_work(self, work: Work, layout: Layout, is_complete: bool) -> None:
        """Show a work's choices. Once it `is_complete`, its essential rows fold away with the box of settings."""
        is_other_work = self._shown is None or self._shown[0] is not work
        self._shown = work, layout, is_complete
        with QSignalBlocker(self):
            self._show_values(work, is_other_work)
        is_open = not self.extras.isCollapsed()
        for name, (caption, widget) in self._rows.items():
            is_used = name in layout.essentials or (is_open and name in layout.settings)
            widget.setVisible(is_used)
            if caption is not None:
                caption.setVisible(is_used)
                caption.setText(caption_of(name, layout) if is_used else "")
        self._essentials.setVisible(is_open or self._is_draft or not is_complete)
        raster = layer_with(work.raster)
        is_photograph = raster is not None and raster.bandCount() <= _MOST_BANDS_OF_A_PHOTOGRAPH
        self.pretrained.setVisible("pretrained" in layout.settings and (is_open or is_photograph))
        self.pretrained.setText(
            tr(_CAPTIONS["pretrained"]) + ("" if is_on_disk(options.model_folder()) else f" ({MODEL_SIZE})")
        )
        self.new_layer.setEnabled(raster is not None)
        unusual = ", ".join(unusual_settings(work, layout))
        title = tr("Layers and settings") + (f": {unusual}" if unusual else "")
        self.extras.setTitle(
            self.fontMetrics().elidedText(title, Qt.TextElideMode.ElideRight, max(self.width() - 40, 280))
        )
        self.extras.setToolTip(unusual)

    def _show_values(self, work: Work, is_other_work: bool) -> None:
        """Give each widget the work's value. Text that the user is still typing stays."""
        for name in LAYER_CHOICES:
            own = getattr(work, name)
            getattr(self, name).show_layer(own, work.layer_names.get(own, ""), self._is_draft and name == "labels")
        self.more.show_layers(work.more, work.layer_names, work.raster)
        self.field.show_field(layer_with(work.labels), work.field)
        self.declared_field.show_field(layer_with(work.register), work.declared_field, tr("Nothing is declared"))
        self.id_field.show_field(layer_with(work.register), work.id_field, tr("The feature id"))
        for name in ("target", "bands", "mask_values"):
            if (is_other_work or not getattr(self, name).isModified()) and getattr(self, name).text() != getattr(
                work, name
            ):
                getattr(self, name).setText(getattr(work, name))
        for name in ("pretrained", "as_declared"):
            getattr(self, name).setChecked(getattr(work, name))
        if self.training.filePath() != work.training:
            self.training.setFilePath(work.training)
