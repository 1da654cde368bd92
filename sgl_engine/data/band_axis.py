"""Telling from a NumPy cube's values whether its bands come first, as rasterio and GDAL give them."""

from __future__ import annotations

import numpy as np

from ..errors import SglError

_NARROWEST = 32  # A last axis that is shorter than this holds bands, as no scene worth mapping is so narrow.
_FEW_BANDS = 16  # So few bands need not be alike, as principal components are not.
_LINES = 8  # This many places along the first and the last axis are compared.
# Lines of pixels that lie far apart correlate by less than this, and the bands of one line by more.
_FAR_APART = 0.5
_CLEARLY = 0.2  # One correlation is clearly above another if it is so by this much.


def bands_first(shape: tuple[int, ...]) -> SglError:
    """Return the error that tells the user to move the cube's bands from the first axis to the last."""
    return SglError(
        f"The cube has the shape {shape}, with its bands first. Move that axis last: numpy.moveaxis(cube, 0, -1)."
    )


def _standardised(cube: np.ndarray, firsts: np.ndarray, lasts: np.ndarray) -> np.ndarray:
    """Return lines along the middle axis as (firsts, lasts, length), with mean 0 and norm 1. A flat line is NaN."""
    lines = np.moveaxis(np.ma.filled(np.ma.array([cube[first][:, lasts] for first in firsts], float), np.nan), 1, 2)
    known = np.isfinite(lines)
    lines = np.where(known, lines, 0)
    with np.errstate(all="ignore"):
        lines = (lines - lines.sum(axis=2, keepdims=True) / known.sum(axis=2, keepdims=True)) * known
        return lines / np.linalg.norm(lines, axis=2, keepdims=True)


def _likeness(first: np.ndarray, second: np.ndarray) -> float:
    """Return the median size of the correlations between paired lines, which is 1 if there are none."""
    correlations = np.abs((first * second).sum(axis=-1))
    known = correlations[np.isfinite(correlations)]
    return float(np.median(known)) if len(known) else 1.0


def has_bands_first(cube: np.ndarray) -> bool:
    """Return whether the cube's first axis behaves as bands do, and its last as the ground does.

    The middle axis runs over the ground either way. All bands show the same ground along it, whereas lines of pixels
    are alike only if they are near each other.
    """
    if cube.ndim != 3 or min(cube.shape[1:]) < _NARROWEST:
        return False
    firsts, lasts = (
        np.unique(np.linspace(0, size - 1, _LINES + 2)[1:-1].round().astype(int)) for size in cube.shape[::2]
    )
    lines = _standardised(cube, firsts, lasts)
    near = _likeness(lines, _standardised(cube, firsts, lasts + 1))
    one, other = np.triu_indices(len(firsts), 1)
    along_first = _likeness(lines[one], lines[other])
    one, other = np.triu_indices(len(lasts), 1)
    along_last = _likeness(lines[:, one], lines[:, other])
    is_ground_last = along_last < _FAR_APART and near > along_last + _CLEARLY
    return is_ground_last and (len(cube) <= _FEW_BANDS or along_first > along_last + _CLEARLY)


def require_bands_last(cube: object, as_declared: bool) -> None:
    """Raise `SglError` if a NumPy cube has its bands first. This is for work that has no labels to show its shape."""
    if not (as_declared or hasattr(cube, "dims")) and has_bands_first(array := np.asanyarray(cube)):
        raise SglError(f"{bands_first(array.shape)} If its bands are last after all, give as_declared=True.")
