"""What the plugin adds to the QGIS window: a button, a menu entry, and notices."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, Qt
from qgis.PyQt.QtWidgets import QAction, QPushButton

from ..processing_provider.bridge.resources import TITLE, icon, tr
from ..processing_provider.host.dependencies import absent_packages
from ..processing_provider.host.engine import notices
from .background import finish_all
from .install_dialog import InstallDialog


class Menus(QObject):
    """The plugin's button, menu entry and notices in the QGIS window."""

    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._iface = iface
        self.panel: Any = None
        self.dialog: InstallDialog | None = None
        self.offer: Any = None
        self.action = QAction(icon("panel"), tr("Labelling Panel"), iface.mainWindow())
        self.action.setObjectName("SglLabellingAction")
        self.action.setToolTip(tr("SGL Classifier: label a raster and watch the map follow"))
        self.action.triggered.connect(self._show_panel)
        iface.addToolBarIcon(self.action)
        iface.addPluginToRasterMenu(TITLE, self.action)
        notices.missing.connect(self._offer_install)
        notices.fell_back.connect(self._warn)
        if absent := absent_packages():
            self._offer_install(absent)

    def remove(self) -> None:
        """Take all that the plugin added out of the window, and end its background work."""
        notices.missing.disconnect(self._offer_install)
        notices.fell_back.disconnect(self._warn)
        self._withdraw_offer()
        self._iface.removeToolBarIcon(self.action)
        self._iface.removePluginRasterMenu(TITLE, self.action)
        self.action.deleteLater()
        if self.dialog is not None:
            self.dialog.tasks.close()
            self.dialog.compiling.close()
            self.dialog.deleteLater()
        if self.panel is not None:
            self.panel.shut_down()
            self._iface.removeDockWidget(self.panel)
            self.panel.deleteLater()
        finish_all()

    def _show_panel(self) -> None:
        """Show the labelling panel, which is made on first use."""
        if self.panel is None:
            from .dock import Dock

            self.panel = Dock(self._iface)
            self._iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.panel)
        self.panel.setUserVisible(True)

    def _warn(self, text: str) -> None:
        """Show a warning in the message bar until the user closes it."""
        self._iface.messageBar().pushMessage(TITLE, text, Qgis.MessageLevel.Warning, 0)

    def _offer_install(self, problems: dict[str, str]) -> None:
        """Name the missing packages in the message bar, with a button to install them."""
        self._withdraw_offer()
        bar = self._iface.messageBar()
        self.offer = bar.createMessage(TITLE, tr("Missing or broken Python packages: {}.").format(", ".join(problems)))
        button = QPushButton(tr("Install…"))
        button.clicked.connect(lambda: self._ask(problems))
        self.offer.layout().addWidget(button)
        bar.pushWidget(self.offer, Qgis.MessageLevel.Warning, 0)

    def _withdraw_offer(self) -> None:
        """Remove the offer to install from the message bar."""
        if self.offer is not None and not sip.isdeleted(self.offer):
            self._iface.messageBar().popWidget(self.offer)
        self.offer = None

    def _ask(self, problems: dict[str, str]) -> None:
        """Open the dialog that installs the missing packages."""
        if self.dialog is None or not self.dialog.tasks.busy:
            self.dialog = InstallDialog(problems, self._iface.mainWindow())
            self.dialog.install.clicked.connect(self._withdraw_offer)
        self.dialog.show()
