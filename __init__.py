"""SGL Classifier: the entry point that QGIS calls."""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    from .plugin import SglPlugin

    return SglPlugin(iface)
