"""The provider's settings, under Options > Processing > Providers."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsSettings

from ...sgl_engine.settings import MODEL_FOLDER
from ..bridge.resources import TITLE, icon, tr
from .pythons import check_python

CHILD_PROCESS = "SGL_CHILD_PROCESS"
PYTHON = "SGL_PYTHON"
_KEY = f"Processing/Configuration/{CHILD_PROCESS}"


def _config() -> Any:
    """Return Processing's settings module, or None in a script that has not loaded Processing."""
    try:
        from processing.core import ProcessingConfig
    except ImportError:
        return None
    return ProcessingConfig


def register() -> None:
    """Add our settings to Processing's options."""
    if config := _config():
        config.ProcessingConfig.settingIcons[TITLE] = icon("classify")
        python = tr("Another Python for the child process (with numba, SciPy and GDAL)")
        folder = tr("Folder with the pretrained model (for computers with no network)")
        for setting in (
            config.Setting(TITLE, CHILD_PROCESS, tr("Run jobs in a child process"), False),
            config.Setting(TITLE, PYTHON, python, "", valuetype=config.Setting.FILE, validator=_check_python),
            config.Setting(TITLE, MODEL_FOLDER, folder, "", valuetype=config.Setting.FOLDER),
        ):
            config.ProcessingConfig.addSetting(setting)
            setting.read()


def _check_python(path: str) -> None:
    """Check that the engine starts on a newly named Python.

    Processing calls it on each press of OK, and shows a ValueError.
    """
    if path and path != other_python():
        check_python(path)


def other_python() -> str:
    """Return the Python that the user has named for the child process, or ""."""
    return QgsSettings().value(f"Processing/Configuration/{PYTHON}", "", type=str)


def model_folder() -> str:
    """Return the folder that the user has named for the pretrained model, or ""."""
    return QgsSettings().value(f"Processing/Configuration/{MODEL_FOLDER}", "", type=str)


def unregister() -> None:
    """Remove our settings from Processing's options."""
    if config := _config():
        for name in (CHILD_PROCESS, PYTHON, MODEL_FOLDER):  # On quitting, QGIS may unload a provider twice.
            config.ProcessingConfig.settings.pop(name, None)


def use_child_process() -> bool:
    """Return whether the settings ask for jobs to run in a child process."""
    return QgsSettings().value(_KEY, False, type=bool) or bool(other_python())


def set_child_process(wanted: bool) -> None:
    """Save whether jobs are to run in a child process."""
    if config := _config():
        config.ProcessingConfig.setSettingValue(CHILD_PROCESS, wanted)
    settings = QgsSettings()
    settings.setValue(_KEY, wanted)
    settings.sync()
