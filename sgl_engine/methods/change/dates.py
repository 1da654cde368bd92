"""Two dates reduced to a few standardised values for each pixel, in which they can be compared."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...assumptions import Guessing
from ...data.shifted import Shifted
from ...data.source import Source
from ...data.store import Store, check_scratch_space
from ...data.windows import Window
from ...errors import Cancelled, SglError
from ...execution.runtime import Runtime
from ...spectral.reduce import Reduced, Survey, reduce_scene, survey_bands

DATE_NAMES = ("earlier", "later")
#: The powers that values may be raised to. A root evens out noise that grows with the signal, as speckle does. The
#: fourth root does to radar power what the square root does to its amplitude.
_POWERS = (0.5, 0.25)
_LONG_TAIL = 0.5  # Values whose skewness is above this after one root get the next.


@contextmanager
def about_date(date: int) -> Iterator[None]:
    """Have each error within the block say which date it is about."""
    try:
        yield
    except Cancelled:
        raise
    except SglError as error:
        error.args = (f"The {DATE_NAMES[date]} date: {error}",)
        raise


@dataclass(frozen=True)
class _RootSurvey(Survey):
    """A survey of a root of a date's values. Its `statistics` are those of the roots."""

    # The base class has a default, so these must have one too.
    plain: Any = None
    #: What is added to the plain survey's centred values to make them positive, and the power that they are raised to.
    lift: np.ndarray | None = None
    power: float = 1.0

    @classmethod
    def of(cls, plain: Survey, power: float) -> _RootSurvey:
        """Return the survey of the values to that power. Values below zero, such as decibels, are first lifted."""
        mean = plain.statistics.mean
        lift = (mean - np.minimum(np.quantile(plain.pixels + mean, 0.001, axis=0), 0)).astype(np.float32)
        roots = np.maximum(plain.pixels + lift, 0).astype(float) ** power
        deviation = np.where(roots.std(axis=0) > 0, roots.std(axis=0), 1)
        centred = roots - roots.mean(axis=0)
        covariance = (centred / deviation).T @ (centred / deviation) / len(roots)
        statistics = replace(plain.statistics, mean=roots.mean(axis=0), deviation=deviation, covariance=covariance)
        return cls(plain.validity, statistics, plain.windows, centred, plain.frayed, plain, lift, power)

    @property
    def skewness(self) -> float:
        """The median of the bands' skewness."""
        return float(np.median(((self.pixels / self.statistics.deviation) ** 3).mean(axis=0)))

    def centred(self, pixels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        values, valid = self.plain.centred(pixels)
        values += self.lift
        np.maximum(values, 0, out=values)
        for _ in range(round(-np.log2(self.power))):
            np.sqrt(values, out=values)
        values -= self.statistics.mean.astype(values.dtype)
        values[~valid] = 0
        return values, valid


@dataclass(frozen=True)
class Patch:
    """Both dates' values (rows, columns, components) in one window, with 0 wherever either has no data."""

    window: Window
    dates: tuple[np.ndarray, np.ndarray]
    valid: np.ndarray


class _BothValid:
    """The mask of the pixels that are valid on both dates, as a `data.store.Pointwise`."""

    def __init__(self, stores: Sequence[Store]) -> None:
        self._stores = stores
        self.shape = stores[0].shape

    def read(self, window: Window) -> np.ndarray:
        return np.asarray(self._stores[0].read(window) & self._stores[1].read(window))

    def at(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        return np.asarray(self._stores[0].at(rows, columns) & self._stores[1].at(rows, columns))


class Dates:
    """The reduced values of two dates on one grid."""

    def __init__(
        self, sources: Sequence[Source], are_paired: bool, components: int, guessing: Guessing, runtime: Runtime
    ) -> None:
        """Read both dates. If their bands `are_paired`, each band of one is the same band of the other."""
        plain = []
        for date, source in enumerate(sources):
            with about_date(date):
                plain.append(survey_bands(source, runtime, guessing))
        are_paired = are_paired and np.array_equal(plain[0].validity.bands, plain[1].validity.bands)
        self._surveys = _rooted(plain) if are_paired else [*_rooted(plain[:1]), *_rooted(plain[1:])]
        covariances = [each.statistics.covariance for each in self._surveys]
        if are_paired:
            count = len(covariances[0])
            shared = np.eye(count) if count <= components else _leading_axes(np.add(*covariances), components)
            self._axes = [shared, shared]
        else:
            self._axes = [_leading_axes(each, components) for each in covariances]
        #: How many of the first values mean the same on both dates. Between two sensors, only the brightness does.
        self.shared = self._axes[0].shape[1] if are_paired else 1
        rows, columns, _ = sources[0].shape
        check_scratch_space(runtime.spill(rows * columns * sum(4 * each.shape[1] + 4 for each in self._axes)))
        self._reduced = [self._reduce(date, source, runtime) for date, source in enumerate(sources)]
        self.valid = _BothValid([each.valid for each in self._reduced])
        #: The shift of less than a pixel, in rows and columns, that is taken out as the values are read.
        self.rest = 0.0, 0.0

    def _reduce(self, date: int, source: Source, runtime: Runtime) -> Reduced:
        """Read one date, and store its values."""
        with about_date(date):
            return reduce_scene(source, self._surveys[date], [self._axes[date]], runtime)

    def move_later(self, shift: tuple[int, int], rest: tuple[float, float]) -> None:
        """Take out the whole pixels and the `rest` by which the later date lies down and right of its place."""
        self.rest = rest
        later = self._reduced[1]
        self._reduced[1] = replace(
            later, features=[Shifted(later.features[0], shift)], valid=Shifted(later.valid, shift)
        )
        self.valid = _BothValid([each.valid for each in self._reduced])

    def patch(self, window: Window) -> Patch:
        """Return both dates' values in a window."""
        wider = window.grown(1, self.valid.shape) if any(self.rest) else window
        valid = self.valid.read(wider)
        dates = []
        for reduced, sign in zip(self._reduced, (-1, 1)):
            values = reduced.features[0].read(wider)
            values = values if valid.all() else values * valid[:, :, None]
            for axis, rest in enumerate(self.rest):  # Each date goes half the way, so that both are as blurred.
                values = _moved_a_little(values, valid, axis, sign * rest / 2) if rest else values
            dates.append(np.ascontiguousarray(values[window.inside(wider)]))
        return Patch(window, (dates[0], dates[1]), np.ascontiguousarray(valid[window.inside(wider)]))


def _moved_a_little(values: np.ndarray, valid: np.ndarray, axis: int, share: float) -> np.ndarray:
    """Return the values that lie a `share` of a pixel further along an axis, from each pixel's valid neighbour."""
    before = (slice(None),) * axis + (slice(None, -1),)
    after = (slice(None),) * axis + (slice(1, None),)
    own, other = (before, after) if share > 0 else (after, before)
    moved = values.copy()
    moved[own] += (values[other] - values[own]) * (np.float32(abs(share)) * (valid[own] & valid[other]))[:, :, None]
    return moved


def _rooted(plain: Sequence[Survey]) -> list[_RootSurvey]:
    """Return the surveys of the first root that leaves none of the dates a long tail, or else of the last."""
    for power in _POWERS:
        surveys = [_RootSurvey.of(each, power) for each in plain]
        if all(each.skewness <= _LONG_TAIL for each in surveys):
            break
    return surveys


def _leading_axes(covariance: np.ndarray, count: int) -> np.ndarray:
    """Return the first principal axes (bands, at most `count`). Each points towards brighter pixels."""
    axes = np.linalg.eigh(covariance)[1][:, ::-1][:, :count]
    return np.asarray(axes * np.where(axes.sum(axis=0) < 0, -1, 1) * np.sqrt(axes.shape[1] / len(axes)))
