"""Says which packages are missing, and installs them into the profile if the user agrees."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QLabel, QPlainTextEdit, QProgressBar, QVBoxLayout, QWidget

from ..processing_provider.bridge.resources import TITLE, tr
from ..processing_provider.host import dependencies
from ..processing_provider.host.engine import Engine
from ..sgl_engine.errors import DependencyError
from ..sgl_engine.jobs.specs import WarmUpJob
from ..sgl_engine.monitor import Monitor
from .background import TaskQueue


def _compile(monitor: Monitor) -> None:
    """Compile the engine's kernels, so that the first job need not."""
    engine = Engine()
    try:
        engine.run(WarmUpJob(), monitor)
    finally:
        engine.close()


class InstallDialog(QDialog):
    """The dialog that names the missing packages and offers to install them."""

    def __init__(self, problems: dict[str, str], parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(TITLE)
        self.setMinimumWidth(560)
        self._packages = [name for name in problems if name in dependencies.INSTALLABLE]
        self.tasks = TaskQueue()
        self.compiling = TaskQueue()
        offer = tr(
            "Download and install into your QGIS profile? QGIS's own NumPy, SciPy and GDAL stay as they are, and you "
            "can go on working meanwhile.\n\nFolder: {}"
        )
        self.message = QLabel(f"{DependencyError(problems)}\n\n{offer.format(dependencies.package_folder())}")
        self.message.setTextFormat(Qt.TextFormat.PlainText)
        self.message.setWordWrap(True)
        self._by_hand = QPlainTextEdit(tr("Or do it yourself. {}").format(dependencies.advice(problems)))
        self._by_hand.setReadOnly(True)
        self._by_hand.setMaximumHeight(5 * self.fontMetrics().height())
        self._progress = QProgressBar()
        self._progress.setRange(0, 0)
        self._progress.hide()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.install = buttons.addButton(tr("Install"), QDialogButtonBox.ButtonRole.ActionRole)
        self.install.setEnabled(dependencies.can_install(problems))
        column = QVBoxLayout(self)
        for widget in (self.message, self._by_hand, self._progress, buttons):
            column.addWidget(widget)

        buttons.rejected.connect(self.reject)
        self.install.clicked.connect(self._install)
        self.tasks.busy_changed.connect(self._progress.setVisible)
        self.tasks.busy_changed.connect(self.install.setDisabled)
        self.tasks.failed.connect(self._report)
        self.compiling.failed.connect(self._report)

    def _install(self) -> None:
        """Start installing the packages in the background."""
        self.message.setText(tr("Installing {}. This takes a minute or two.").format(", ".join(self._packages)))
        self.tasks.submit(lambda monitor: dependencies.install(self._packages, monitor), self._installed)

    def _installed(self, *_: Any) -> None:
        """Say that the packages are installed, and start compiling."""
        self.install.hide()
        self._by_hand.hide()
        self._report(tr("Installed. SGL Classifier is ready, and compiles its engine in the background."))
        self.compiling.submit(_compile, lambda *_: None)

    def _report(self, text: str) -> None:
        """Show a message, and open the dialog again if it was closed."""
        self.message.setText(text)
        self.show()  # The user may have closed it meanwhile.
