"""SGL Classifier: the entry point that QGIS calls."""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    """Return the plugin's object. QGIS calls this when it loads the plugin."""
    from .plugin import SglPlugin

    return SglPlugin(iface)
