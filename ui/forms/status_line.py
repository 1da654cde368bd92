"""The panel's line of status. All that the panel says in words goes through it."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFrame, QPlainTextEdit

_STYLE = "QPlainTextEdit {{ background: transparent; border: none; border-left: 3px solid {} }}"
_PLAIN = "transparent"
_WARNING = "#e09100"
_ERROR = "#e0342b"


class StatusLine(QPlainTextEdit):
    """A message and the warnings. Its height is fixed, so that nothing moves. A longer text scrolls."""

    def __init__(self, lines: int) -> None:
        super().__init__()
        self.setReadOnly(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.document().setDocumentMargin(2)
        self.setFixedHeight(lines * self.fontMetrics().lineSpacing() + 6)
        self._message = ""
        self._is_held = False
        self._warnings: list[str] = []
        #: Whether the message tells of something that failed.
        self.is_error = False

    def text(self) -> str:
        """Return all that it shows."""
        return str(self.toPlainText())

    def say(self, message: str, is_error: bool = False) -> None:
        """Answer something that the user did. The message stays until the next answer, or until `release`."""
        self._is_held = True
        self._show(message, is_error)

    def advise(self, message: str) -> None:
        """Show a message on the state of the work, unless an answer to the user is showing."""
        if not self._is_held:
            self._show(message, is_error=False)

    def release(self) -> None:
        """Let advice take the place of the last answer, which the user's next step has made old."""
        self._is_held = False

    def fail(self, message: str) -> None:
        """Show an error."""
        self._is_held = False
        self._show(message, is_error=True)

    def keep_warnings(self, warnings: list[str]) -> None:
        """Show these warnings after each message but an error, until others take their place."""
        self._warnings = list(dict.fromkeys(warnings))
        self._show(self._message, self.is_error)

    def _show(self, message: str, is_error: bool) -> None:
        self._message = message
        self.is_error = is_error
        text = " ".join(filter(None, [message] if is_error else [message, *self._warnings]))
        if text != self.text():
            self.setPlainText(text)
            self.setToolTip(text)
        style = _STYLE.format(_ERROR if is_error else _WARNING if self._warnings else _PLAIN)
        if style != self.styleSheet():
            self.setStyleSheet(style)
