"""Icons, translation, and the plugin's folders."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication
from qgis.PyQt.QtGui import QIcon

TITLE = "SGL Classifier"
PLUGIN_FOLDER = Path(__file__).parents[2]


def tr(text: str) -> str:
    return QCoreApplication.translate("SglClassifier", text)


def icon_path(name: str) -> str:
    return str(PLUGIN_FOLDER / "ui" / "icons" / f"{name}.svg")


def icon(name: str) -> QIcon:
    return QIcon(icon_path(name))


def profile_folder() -> Path:
    """Our folder in the user's QGIS profile. It outlives updates of the plugin."""
    return Path(QgsApplication.qgisSettingsDirPath()) / "sgl_classifier"
