"""Telling the user how much of a scene is unlike its labels."""

from __future__ import annotations

from ..methods.model import SampleAppearance
from ..methods.tuning.diagnostics import WarningTuning
from ..monitor import Monitor


def sampled_novel_share(appearance: SampleAppearance | None) -> float | None:
    """Return the share of the scene's sample that is outside what the labels cover, or None for the Paper method."""
    return None if appearance is None else float((appearance.novelty > 1).mean())


def log_novel_share(share: float | None, monitor: Monitor, tuning: WarningTuning) -> None:
    """Log the share of the scene that is novel, as a warning if it is large."""
    if share is None:
        return
    text = f"{share:.0%} of the scene is unlike anything that the labels cover."
    if share > tuning.novel_share:
        monitor.warn(f"{text} The map may be far off there. Add a few labels on this scene, at the suggested points.")
    else:
        monitor.note(text)
