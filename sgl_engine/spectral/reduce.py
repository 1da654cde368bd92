"""The one pass over the scene: from bands to a few features a pixel, and a validity mask."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..assumptions import FREE_GUESSING, Assumption, Guessing, Topic
from ..data.source import Source
from ..data.store import Store
from ..data.windows import Window
from ..errors import SglError
from ..execution.progress import Stage
from ..execution.runtime import Runtime
from ..kernels.jit import kernel
from ..kernels.matmul import product
from ..kernels.simd import LANES
from ..monitor import Monitor, as_ranges, counted, listed
from ..settings import MAX_PIXELS
from .collars import remove_collar
from .fraying import EdgesFilledIn, border_pairs, find_gaps, frayed_bands
from .nodata import nodata_array
from .sample import draw_sample
from .transforms import BandStatistics, band_statistics
from .validity import Findings, Validity, learn_validity

_BATCH_VALUES = 200_000  # Small enough to stay in the processor's cache.
_LONG_ROW = 512  # The number of values in a row from which NumPy's cost for each row hardly counts.
_KEPT_PIXELS = 4000
# Features are clipped at this many standard deviations. One wild pixel must not outweigh all the others.
_FEATURE_LIMIT = 50


@dataclass(frozen=True)
class Survey:
    """What a sample says about the bands."""

    validity: Validity
    statistics: BandStatistics
    #: Where the sample was taken.
    windows: list[Window]
    #: (n, bands in use): a few of its valid pixels, less the band means, with their holes filled.
    pixels: np.ndarray

    #: The indices, among the bands in use, of those whose edge is frayed.
    frayed: tuple[int, ...] = ()

    def with_edges_filled_in(self, source: Source) -> Source:
        """Return the source that was surveyed, or a part of it, with its frayed edges filled in from further inside."""
        return EdgesFilledIn(source, self.validity, self.frayed) if self.frayed else source

    def centred(self, pixels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the pixels less the band means, with their holes filled, and which of them are valid.

        `pixels` is (n, all bands), and the result has only the bands in use.
        """
        pixels, holes, valid = self.validity.apply(pixels)
        precise = np.result_type(pixels.dtype, np.float32)
        with np.errstate(all="ignore"):
            centred = pixels.astype(precise, order="C")
            _subtract_from_rows(centred, self.statistics.mean.astype(precise))
        if holes is not None and (holed := valid & holes.any(axis=1)).any():
            filled = centred[holed]
            self.statistics.fill_holes(filled, holes[holed])
            centred[holed] = filled
        if not valid.all():
            centred[~valid] = 0
        return centred, valid


@dataclass(frozen=True)
class Reduced:
    """The scene as features. Those of nodata pixels are finite, and mean nothing."""

    #: One store (rows, columns, n) for each set of axes asked for.
    features: list[Store]
    valid: Store
    count: int


def _subtract_from_rows(rows: np.ndarray, values: np.ndarray) -> None:
    """Subtract `values` from every row, in place. NumPy is slow along short rows, so several are taken at a time."""
    several = max(_LONG_ROW // len(values), 1)
    whole = len(rows) // several * several
    long_rows = rows[:whole].reshape(-1, several * len(values))
    long_rows -= np.tile(values, several)
    rows[whole:] -= values


def survey_bands(
    source: Source, runtime: Runtime, guessing: Guessing = FREE_GUESSING, keep_all: bool = False
) -> Survey:
    """Sample the scene, drop useless bands, and measure the others. For a training's sake, `keep_all` drops none."""
    rows, columns, bands = source.shape
    if rows * columns > MAX_PIXELS:
        raise SglError(f"The scene has {rows * columns:,} pixels, and the limit is {MAX_PIXELS:,}. Clip it.")
    with runtime.stage(Stage.SAMPLE):
        sample = draw_sample(source, nodata_array(source.nodata), runtime)
        validity, findings = learn_validity(source, sample, runtime, guessing, keep_all)
        pixels, holes, valid = validity.apply(sample.pixels)
        gaps = find_gaps(pixels, holes, valid)
        if validity.collar:
            valid &= ~validity.collar.matches(pixels)
        if not valid.any():
            raise SglError("The raster has no valid pixels: each lacks most of its bands.")
        pairs = sample.pairs
        frayed = [] if gaps is None or guessing.as_declared else frayed_bands(pixels, gaps, pairs, validity)
        if gaps is not None and frayed:  # The edge must not widen the bands' statistics either.
            valid[border_pairs(gaps[:, frayed], pairs)] = False
        if keep_all:  # The statistics will be the training's. These only fill the holes in the few pixels kept below.
            few = np.flatnonzero(valid)[:: valid.sum() // _KEPT_PIXELS + 1]
            pairs = pairs[:, :0]
            statistics = band_statistics(pixels[few], None if holes is None else holes[few], valid[few], pairs, runtime)
        else:
            statistics = band_statistics(pixels, holes, valid, pairs, runtime)
    _log_bands(source, validity, findings, keep_all, runtime.monitor)
    for assumption in _assumptions_on_fill(source, validity, findings, frayed, guessing):
        runtime.monitor.assume(assumption)
    survey = Survey(validity, statistics, sample.windows, np.empty(0), tuple(frayed))
    return replace(
        survey, pixels=survey.centred(sample.pixels[np.flatnonzero(valid)[:: valid.sum() // _KEPT_PIXELS + 1]])[0]
    )


def _numbers(source: Source, indices: Iterable[int]) -> str:
    """Return what the user calls the bands with those indices, as in "1-3, 7"."""
    return as_ranges(source.band_numbers[index] for index in indices)


def _log_bands(source: Source, validity: Validity, findings: Findings, keep_all: bool, monitor: Monitor) -> None:
    """Log which bands are used, and why the others are not."""
    outcome = "Predicted from the other dates" if keep_all else "Left out"
    cloudy = findings.note_cloudy_dates(source, outcome, monitor)
    if keep_all and (empty := set(findings.dropped["empty"].tolist()) - cloudy):
        text = f"Bands {_numbers(source, empty)} are mostly nodata here, so they are predicted from the others."
        monitor.assume(Assumption(Topic.EMPTY_BANDS, text, is_doubtful=True))
    causes = {
        "marked bad": source.bad_bands,
        **{cause: [source.band_numbers[i] for i in each] for cause, each in findings.dropped.items() if not keep_all},
    }
    losses = "".join(f"; {len(each)} dropped as {cause} ({as_ranges(each)})" for cause, each in causes.items() if each)
    text = f"Bands: {len(validity.bands)} of {source.shape[2] + len(source.bad_bands)} used{losses}."
    if losses:
        monitor.assume(Assumption(Topic.EMPTY_BANDS, text))
    else:
        monitor.note(text)


def _assumptions_on_fill(
    source: Source, validity: Validity, findings: Findings, frayed: list[int], guessing: Guessing
) -> Iterator[Assumption]:
    """Yield each guess about which values are nodata. `frayed` indexes the bands in use."""
    for value, which in findings.fills.items():
        where = f" in {'bands' if len(which) > 1 else 'band'} {_numbers(source, which)}"
        if set(which) >= set(validity.bands.tolist()):
            where = ""
        yield Assumption(
            Topic.FILL, f"The value {value:.10g}{where} covers a connected area, so it is taken as nodata."
        )
    if validity.collar:
        text = f"A collar of the value {validity.collar.colour:g} around the image is taken as nodata."
        yield Assumption(Topic.FILL, text)
    if guessing.land:
        values = listed((f"{value:.10g}" for value in sorted(guessing.land)), 4)
        yield Assumption(
            Topic.FILL, f"Labels lie on what looks like fill ({values}), so it is taken as land after all."
        )
    if findings.dark_zeros:
        numbers = _numbers(source, findings.dark_zeros)
        text = f"0 is declared as nodata, but in bands {numbers} it is taken as a dark value unless all bands are 0."
        yield Assumption(Topic.FILL, text)
    if validity.imagery is not None and not validity.imagery.all():
        numbers = _numbers(source, validity.bands[~validity.imagery])
        yield Assumption(Topic.FILL, f"Where only bands {numbers} have values, the scene is taken as nodata.")
    if frayed:
        numbers = _numbers(source, validity.bands[frayed])
        text = f"The edge of bands {numbers} is blended with nodata, so it is filled in from further inside."
        yield Assumption(Topic.EDGES, text)


def reduce_scene(source: Source, survey: Survey, axes: Sequence[np.ndarray], runtime: Runtime) -> Reduced:
    """Project the standardised bands on each set of axes (bands, n)."""
    source = survey.with_edges_filled_in(source)
    rows, columns, bands = source.shape
    stores = [runtime.store((rows, columns, each.shape[1]), np.float32) for each in axes]
    valid_store = runtime.store((rows, columns), bool)
    collar = survey.validity.collar
    coloured = runtime.store((rows, columns), bool) if collar else None
    matrix = np.hstack(axes) / survey.statistics.deviation[:, None]
    matrix = np.pad(matrix, ((0, 0), (0, -matrix.shape[1] % LANES)))  # Its products are then always contiguous.
    variances = (product(np.hstack(axes).T, survey.statistics.covariance) * np.hstack(axes).T).sum(axis=1)
    limits = (_FEATURE_LIMIT * np.sqrt(variances)).astype(np.float32)
    cuts = np.cumsum([each.shape[1] for each in axes])[:-1]

    def project(chunk: Window) -> tuple[int, int]:
        """Store the features of a chunk, and count its valid pixels and those that are out of bounds."""
        values, mask = source.read(chunk)
        pixels = values.reshape(-1, bands)
        features = np.empty((len(pixels), len(limits)), np.float32)
        valid = np.empty(len(pixels), bool)
        batch = max(_BATCH_VALUES // bands, 64)
        for start in range(0, len(pixels), batch):
            runtime.check()
            centred, valid[start : start + batch] = survey.centred(pixels[start : start + batch])
            _clip(product(centred, matrix), limits, features[start : start + batch])
        wild = survey.validity.out_of_bounds(pixels, valid if mask is None else valid | ~mask.ravel())
        if mask is not None:
            valid &= mask.ravel()
            features[~valid] = 0
        for store, part in zip(stores, np.split(features.reshape(*chunk.shape, -1), cuts, axis=2)):
            store.write(chunk, part)
        valid_store.write(chunk, valid.reshape(chunk.shape))
        if collar and coloured:
            coloured.write(chunk, collar.matches(pixels[:, survey.validity.bands]).reshape(chunk.shape))
        return int(valid.sum()), wild

    with runtime.stage(Stage.PROJECT):
        chunks = source.chunks()
        size = 4 * math.prod(chunks[0].shape) * (bands + len(limits))
        count, wild = map(sum, zip(*runtime.map(project, chunks, size=size)))
        count -= remove_collar(valid_store, coloured, runtime) if coloured else 0
    if wild:
        text = f"Taken as nodata, as all their bands hold one value far from any other: {counted(wild, 'pixel')}."
        runtime.monitor.assume(Assumption(Topic.FILL, text))
    nodata = rows * columns - count
    share = f", {nodata / (rows * columns):.0%} nodata" if nodata else ""
    runtime.monitor.note(f"Scene: {columns} x {rows}, {counted(count, 'valid pixel')}{share}.")
    return Reduced(stores, valid_store, count)


@kernel
def _clip(values: np.ndarray, limits: np.ndarray, out: np.ndarray) -> None:
    """Copy the values to `out`, with each column clipped to plus or minus its limit."""
    for i in range(len(out)):
        for b in range(len(limits)):
            out[i, b] = min(max(values[i, b], -limits[b]), limits[b])
