"""Which dates and which bands tell the classes apart, to judge by held-out labels.

A kernel regression on the labelled pixels' own values is fitted to each group of bands alone, and without it. That is
far simpler than the map's method, so the figures are for comparing the groups and for nothing else.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..data.bands import Band, are_other_colours
from ..data.seasons import dates_of, undated
from ..execution.runtime import Runtime
from ..methods.automatic.method import Measurements
from ..methods.examples import Examples, Targets
from ..methods.ridge import Kernel, fit_ridge

_EXAMPLES = 600
_CENTRES = 128
_MOST_GROUPS = 16  # More bands than this are taken in runs of neighbours.
_KERNEL = Kernel(penalties=(0.1,))


@dataclass(frozen=True)
class Worth:
    """How well one date or one group of bands tells the classes apart."""

    name: str
    #: The share of the held-out labels that is right with this group alone, and how much of that share is lost
    #: without it.
    alone: float
    loss: float


@dataclass(frozen=True)
class Importance:
    """The worth of each date and of each group of bands."""

    #: The share that is right with all bands.
    with_all: float
    dates: list[Worth]
    bands: list[Worth]


def measure_importance(measured: Measurements, examples: Examples, runtime: Runtime) -> Importance | None:
    """Measure how well each date and each group of bands tells the classes apart.

    The result is None if there is only one band, or no label can be held out.
    """
    targets = _first(examples.targets, _EXAMPLES)
    used = measured.survey.validity.bands.tolist()
    bands = measured.source.facts.of(used).bands
    numbers = [measured.source.band_numbers[index] for index in used]
    if len(bands) < 2 or not targets.evidence.any():
        return None
    centred = measured.spectra_at(examples.places[:_EXAMPLES], runtime)
    spectra = (centred / measured.survey.statistics.deviation).astype(np.float32)

    def right(columns: Sequence[int]) -> float:
        """Return the share of the held-out labels that a regression on these bands gets right."""
        held_out = fit_ridge(spectra[:, list(columns)], targets, _KERNEL)[2]
        return float(np.average(held_out.argmax(axis=1) == targets.classes, weights=targets.evidence))

    with_all = right(range(len(bands)))

    def worths(groups: dict[str, list[int]]) -> list[Worth]:
        """Return the worth of each group of bands, or an empty list if there are not several to compare."""

        def of(name: str) -> Worth:
            return Worth(
                name, right(groups[name]), with_all - right(sorted(set(range(len(bands))) - set(groups[name])))
            )

        return list(runtime.map(of, list(groups))) if len(groups) > 1 else []

    dates = {date.isoformat(): own for date, own in dates_of(bands).items()}
    return Importance(with_all, worths(dates), worths(_band_groups(bands, numbers, bool(dates))))


def _first(targets: Targets, count: int) -> Targets:
    """Return the targets of the first `count` examples, with few centres so that each fit is quick."""
    arrays = {name: value[:count] for name, value in vars(targets).items() if isinstance(value, np.ndarray)}
    return replace(targets, **arrays, max_centres=_CENTRES)  # type: ignore[arg-type]


def _names_across_dates(bands: Sequence[Band]) -> list[str]:
    """Return for each band of a season a name that it shares with the same band on the other dates.

    Two sensors may give one name to two colours, as Landsat 7 and 8 do. All bands are then named by their wavelengths.
    """
    names = [undated(band).name for band in bands]
    first = dict(zip(reversed(names), reversed(bands)))
    if not any(are_other_colours(band, first[name]) for band, name in zip(bands, names)):
        return names
    alike = [
        next(other for other in bands if other.wavelength and not are_other_colours(band, other)) for band in bands
    ]
    return [f"{other.wavelength:.0f} nm" if band.wavelength else name for band, other, name in zip(bands, alike, names)]


def _band_groups(bands: Sequence[Band], numbers: Sequence[int], is_season: bool) -> dict[str, list[int]]:
    """Return the indices of the bands in each group that is compared, by the group's name.

    In a season, a group has one band on all dates. Too many groups are joined into runs of neighbours.
    """
    groups: dict[str, list[int]] = {}
    names = _names_across_dates(bands) if is_season else [band.name for band in bands]
    for index, (band, name, number) in enumerate(zip(bands, names, numbers)):
        if band.wavelength and (not name or (len(bands) > _MOST_GROUPS and not is_season)):
            name = f"{band.wavelength:.0f} nm"
        groups.setdefault(name or f"Band {number}", []).append(index)
    if len(groups) <= _MOST_GROUPS:
        return groups
    runs = np.array_split(np.array(list(groups), object), _MOST_GROUPS)
    return {" to ".join(dict.fromkeys([run[0], run[-1]])): [i for name in run for i in groups[name]] for run in runs}


def hardest_pairs(counts: np.ndarray, most: int = 5) -> list[tuple[int, int, float]]:
    """Return up to `most` pairs of classes that a confusion matrix confuses most, worst first.

    Each pair comes with the share of its labels that is taken for the other class.
    """
    totals = counts.sum(axis=0)
    shares = np.triu((counts + counts.T) / np.maximum(totals + totals[:, None], 1), 1)
    worst = np.column_stack(np.unravel_index(np.argsort(-shares, axis=None, kind="stable")[:most], shares.shape))
    return [(i, j, float(shares[i, j])) for i, j in worst.tolist() if shares[i, j]]
