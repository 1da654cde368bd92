"""The panel's line of status. All that the panel says in words goes through it."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFrame, QPlainTextEdit

_STYLE = "QPlainTextEdit {{ background: transparent; border: none; border-left: 3px solid {} }}"
_PLAIN = "transparent"
_WARNING = "#e09100"
_ERROR = "#e0342b"


class StatusLine(QPlainTextEdit):
    """Its height is fixed, so that nothing moves as the text changes. A longer text scrolls."""

    def __init__(self, lines: int) -> None:
        super().__init__()
        self.setReadOnly(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.document().setDocumentMargin(2)
        self.setFixedHeight(lines * self.fontMetrics().lineSpacing() + 6)
        self._message = ""
        self._warnings: list[str] = []
        #: Whether the message tells of something that failed.
        self.is_error = False

    def text(self) -> str:
        return str(self.toPlainText())

    def say(self, message: str) -> None:
        """It replaces the last message. The warnings stay."""
        self._show(message, is_error=False)

    def fail(self, message: str) -> None:
        self._show(message, is_error=True)

    def keep_warnings(self, warnings: list[str]) -> None:
        """They follow each message but an error, until others take their place."""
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
