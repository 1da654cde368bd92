"""Asks what to make, and then only for what that kind of work needs."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QRadioButton, QVBoxLayout, QWidget

from ...processing_provider.bridge.resources import tr
from ..widgets import message
from ..work import Work
from .inputs import Inputs
from .layout import Layout


class NewWorkDialog(QDialog):
    """A dialog whose `work` is the new piece of work once it has been accepted."""

    def __init__(self, parent: QWidget, drafts: list[tuple[Work, Layout]], complete: Callable[[Work], str]) -> None:
        """`drafts` has a piece of work of each kind. `complete` fills one in, and returns what it still lacks."""
        super().__init__(parent)
        self.setWindowTitle(tr("What do you want to make?"))
        self.setMinimumWidth(460)
        self._complete = complete
        self.work, self._layout = drafts[0]
        self.inputs = Inputs(is_draft=True)
        self.kinds: dict[str, QRadioButton] = {}
        self._hint = message(3)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        column = QVBoxLayout(self)
        for work, layout in drafts:
            self.kinds[work.kind] = choice = QRadioButton(tr(layout.description))
            choice.toggled.connect(lambda on, draft=(work, layout): self._show(*draft) if on else None)
            column.addWidget(choice)
        column.addSpacing(8)
        column.addWidget(self.inputs)
        column.addWidget(self._hint, 1)
        column.addWidget(self._buttons)
        self.inputs.chosen.connect(self._choose)
        self.inputs.target.textChanged.connect(lambda text: self._choose("target", text.strip()))
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        self.kinds[self.work.kind].setChecked(True)

    def _choose(self, name: str, value: Any) -> None:
        """Take one of the user's choices."""
        self.work.choose(name, value)
        if name == "target":  # The class field is guessed again, since the class tells which it is.
            self.work.field = ""
        self._show(self.work, self._layout)

    def _show(self, work: Work, layout: Layout) -> None:
        """Show the draft of one kind of work."""
        self.work = work
        self._layout = layout
        lacking = self._complete(work)
        self.inputs.show_work(work, layout, not lacking)
        self._hint.setText(lacking)
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(not lacking)
