"""The provider's one setting, under Options > Processing > Providers."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsSettings

from ..resources import TITLE, icon, tr

CHILD_PROCESS = "SGL_CHILD_PROCESS"
_KEY = f"Processing/Configuration/{CHILD_PROCESS}"


def _config() -> Any:
    """Processing's settings module, or None in a script that has not loaded Processing."""
    try:
        from processing.core import ProcessingConfig
    except ImportError:
        return None
    return ProcessingConfig


def register() -> None:
    if config := _config():
        config.ProcessingConfig.settingIcons[TITLE] = icon("classify")
        setting = config.Setting(TITLE, CHILD_PROCESS, tr("Run jobs in a child process"), False)
        config.ProcessingConfig.addSetting(setting)
        setting.read()


def unregister() -> None:
    if config := _config():
        config.ProcessingConfig.removeSetting(CHILD_PROCESS)


def use_child_process() -> bool:
    return QgsSettings().value(_KEY, False, type=bool)


def set_child_process(wanted: bool) -> None:
    if config := _config():
        config.ProcessingConfig.setSettingValue(CHILD_PROCESS, wanted)
    settings = QgsSettings()
    settings.setValue(_KEY, wanted)
    settings.sync()
