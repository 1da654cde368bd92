"""The panel's Hand over."""

from __future__ import annotations

from typing import Any


def hand_over(saver: Any, session: Any, labels: Any, form: Any) -> None:
    """To be written with sgl:deliver."""
