"""Icons, translation, and the plugin's folders."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QTranslator
from qgis.PyQt.QtGui import QIcon

TITLE = "SGL Classifier"
PLUGIN_FOLDER = Path(__file__).parents[2]


def tr(text: str) -> str:
    """Return the text in QGIS's language. `text` is a literal, or has been marked with `translatable`."""
    return QCoreApplication.translate("SglClassifier", text)


def translatable(text: str) -> str:
    """Mark a constant for scripts/translations.py, and return it unchanged.

    It is made before the language is known, and gets `tr` later.
    """
    return text


def language() -> str:
    """Return the code of QGIS's language, such as "de". `qgis --lang` changes it, and not the setting."""
    return str(QgsApplication.instance().translation() or QgsApplication.locale()).partition("_")[0]


def install_translator() -> QTranslator | None:
    """Install and return the translator for QGIS's language, if we have it. The caller must keep it."""
    translator = QTranslator()
    if not translator.load(str(PLUGIN_FOLDER / "i18n" / f"{language()}.qm")):
        return None
    QCoreApplication.installTranslator(translator)
    return translator


def icon_path(name: str) -> str:
    """Return the path of the plugin's icon of that name."""
    return str(PLUGIN_FOLDER / "ui" / "icons" / f"{name}.svg")


def icon(name: str) -> QIcon:
    """Return the plugin's icon of that name."""
    return QIcon(icon_path(name))


def profile_folder() -> Path:
    """Return our folder in the user's QGIS profile. It outlives updates of the plugin."""
    return Path(QgsApplication.qgisSettingsDirPath()) / "sgl_classifier"
