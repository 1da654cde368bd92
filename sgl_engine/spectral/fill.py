"""Finding fill that nobody declared.

Fill is a constant that covers a connected area and is unlike the values around it. Real flat terrain is not so: snow
brightens into saturation, a shore slopes down to its lake, and the other bands show an edge where water begins.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .sample import ChipSample, pairs_between

_LEAST_SQUARES = 4  # A value needs this many squares of 2 x 2 equal pixels in the sample to count as a connected area.
_SQUARE_VALUES = 8_000_000  # With hundreds of bands, only some of the squares are looked at.
_LEAST_LEVELS = 16  # A band with fewer other values holds categories, and all of it is flat.
_STANDS_OUT = 5  # A value inside a band's range must be this many times as common as any other.
_FAR = 3.0  # A value is fill if it lies this many ranges from the band's other values. No measurement lies so far.
_FAR_BELOW_ZERO = 0.5
# A step at a value's border is a slope if it is under this share of the distance from the value to typical data.
_JUMP = 0.4
_EDGE = 3.0  # A step at a value's border is an edge if it exceeds this many typical steps between pixels.
_WITNESS = 2.0  # Another band shows an edge at that border if it steps by this many of its typical steps.
_ON_THE_RIM = 0.15  # A collar holds at least this share of the raster's outline.
_BLEND_PIXELS = 2  # Cubic resampling blends a collar into this many pixels of the image.
_FRAYS = (0, 16, 32)  # Levels by which JPEG may blur a black or white collar. The least that explains it is used.


@dataclass(frozen=True)
class Collar:
    """A colour that real land cover has too. It is fill only where it reaches in from the raster's edge."""

    colour: float
    tolerance: float

    def matches(self, pixels: np.ndarray) -> np.ndarray:
        """Return which pixels (n, bands) have the collar's colour in every band, within its tolerance."""
        near = np.flatnonzero(np.abs(pixels[:, 0] - np.float64(self.colour)) <= self.tolerance)
        found = np.zeros(len(pixels), bool)
        found[near] = (np.abs(pixels[near] - np.float64(self.colour)) <= self.tolerance).all(axis=1)
        return found


def flat_squares(sample: ChipSample, flags: np.ndarray) -> int:
    """Return how many squares of 2 x 2 pixels have the flag in all four."""
    return int(flags[sample.squares].all(axis=0).sum()) if flags.any() else 0


def flat_values(sample: ChipSample, known: np.ndarray) -> list[tuple[int, float]]:
    """Return each (band, value) that could be fill: it covers a connected area, and is extreme or stands out."""
    found = []
    squares = sample.squares[:, :: sample.squares.size * known.shape[1] // _SQUARE_VALUES + 1]
    first = sample.pixels.take(squares[0], axis=0)
    flat = known.take(squares[0], axis=0)
    for others in squares[1:]:
        flat &= first == sample.pixels.take(others, axis=0)
    for band in np.flatnonzero(flat.sum(axis=0) >= _LEAST_SQUARES).tolist():
        levels, repeats = _tally(first[:, band].compress(flat[:, band]))
        if repeats.max() < _LEAST_SQUARES:
            continue
        values, counts = _tally(sample.pixels[:, band].compress(known[:, band]))
        order = np.argsort(counts)
        suspects = {0, len(values) - 1}
        if len(values) > 2 and counts[order[-1]] >= _STANDS_OUT * counts[order[-2]]:
            suspects.add(order[-1])
        for value in (values[index] for index in sorted(suspects) if len(values) > 1):
            if repeats[levels == value].sum() >= _LEAST_SQUARES:
                found.append((band, float(value)))
    return found


def _tally(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the distinct values in order, and their counts. Short integers need no sorting, which is far quicker."""
    if values.dtype.kind not in "iu" or values.dtype.itemsize > 2:
        return np.unique(values, return_counts=True)
    least = int(values.min())
    counts = np.bincount(values.astype(np.intp) - least)
    return np.flatnonzero(counts) + least, counts[counts > 0]


class _Evidence:
    """What a sample says of one flat value in one band."""

    def __init__(self, sample: ChipSample, band: int, value: float, inside: np.ndarray, measured: np.ndarray) -> None:
        """Judge whether the value is far from the others, abrupt at its border, the brightest, or on the rim.

        `inside` marks the pixels that have the value, and `measured` those that are above suspicion.
        """
        self.value = value
        self.inside = inside
        column = sample.pixels[:, band].astype(np.float64)
        pairs = sample.pairs
        others = column[measured][:: measured.sum() // 20_000 + 1]
        self.far = self.abrupt = self.brightest = False
        self.on_the_rim = bool(len(sample.rim) and inside[sample.rim].mean() >= _ON_THE_RIM)
        #: (2, n): the pixel inside and the one outside, along its border.
        self.border = np.hstack([pairs_between(each, inside, measured) for each in (pairs, pairs[::-1])])
        if len(others) == 0 or others.min() == others.max():
            return
        low = others.min()
        high = others.max()
        gap = max(low - value, value - high) / (high - low)
        self.far = gap > (_FAR_BELOW_ZERO if value < min(low, 0) else _FAR)
        self.brightest = value > high
        if self.border.size and len(np.unique(others)) >= _LEAST_LEVELS:
            jump = np.median(np.abs(column[self.border[1]] - value))
            step = _median_step(column, pairs_between(pairs, measured, measured))
            self.abrupt = jump >= _JUMP * np.median(np.abs(others - value)) and (jump > _EDGE * step or gap > 0.1)


def _median_step(column: np.ndarray, pairs: np.ndarray) -> float:
    """Return the median of one band's steps above 0 between `pairs` of neighbours, or 0 if there are none."""
    steps = np.abs(np.diff(column[pairs[:, :: pairs.shape[1] // 5000 + 1]].astype(np.float64), axis=0))
    return float(np.median(steps[steps > 0])) if steps.any() else 0.0


def judge(
    sample: ChipSample, known: np.ndarray, flat: list[tuple[int, float]]
) -> tuple[list[tuple[int, float]], Collar | None]:
    """Return those of the `flat` values that are fill wherever they occur, and the collar if there is one."""
    pixels = sample.pixels
    measured = known.copy()
    for band, value in flat:
        measured[:, band] &= pixels[:, band] != value
    fills = []
    collar = _frayed_collar(sample, known)
    verdicts: dict[bytes, bool | None] = {}
    for band, value in flat:
        found = _Evidence(sample, band, value, pixels[:, band] == value, measured[:, band])
        if found.far:
            fills.append((band, value))
        elif found.abrupt:
            key = np.packbits(found.inside).tobytes()  # Hundreds of bands may share one gap.
            if key not in verdicts:
                verdicts[key] = _seen_by_other_bands(sample, measured, found.border)
            if verdicts[key]:
                continue
            if not found.brightest or verdicts[key] is False:  # Saturation would show in the other bands.
                fills.append((band, value))
            elif found.on_the_rim:
                whole = (pixels[found.inside] == value).all(axis=1).mean() > 0.5
                collar = collar or (Collar(value, 0) if whole else None)
                fills += [] if whole else [(band, value)]
    if not collar and len({band for band, _ in fills}) < pixels.shape[1]:
        fills += [each for each in _blended_collar(sample, known, flat) if each not in fills]
    return fills, collar


def _blended_collar(sample: ChipSample, known: np.ndarray, flat: list[tuple[int, float]]) -> list[tuple[int, float]]:
    """Return each (band, value) of a dark collar whose border resampling has blended with the image, if there is one.

    Its border is a slope, as a shore is, but one that reaches typical values within the reach of a resampling kernel.
    """
    pixels = sample.pixels
    value = min(value for _, value in flat)
    bands = [band for band, own in flat if own == value]
    if value > 0 or len(bands) < pixels.shape[1] or len(bands) < 2 or not len(sample.rim):
        return []
    inside = (pixels == value).all(axis=1)
    if inside[sample.rim].mean() < _ON_THE_RIM:
        return []
    for _ in range(_BLEND_PIXELS):
        inside[sample.pairs[:, inside[sample.pairs].any(axis=0)]] = True
        spread = bands[:: len(bands) // 4 + 1]
        if all(_Evidence(sample, band, value, inside, ~inside & known[:, band]).abrupt for band in spread):
            return [(band, value) for band in bands]
    return []


def _seen_by_other_bands(sample: ChipSample, measured: np.ndarray, border: np.ndarray) -> bool | None:
    """Return whether any band with data on both sides of the border steps there, or None if no band has such data."""
    witnesses = np.flatnonzero(measured[border].all(axis=0).mean(axis=0) > 0.5)
    for band in witnesses[:: len(witnesses) // 12 + 1].tolist():
        column = sample.pixels[:, band]
        usable = measured[:, band]
        across = np.abs(np.diff(column[pairs_between(border, usable, usable)].astype(np.float64), axis=0))
        if np.median(across) > _WITNESS * _median_step(column, pairs_between(sample.pairs, usable, usable)):
            return True
    return False if len(witnesses) else None


def _frayed_collar(sample: ChipSample, known: np.ndarray) -> Collar | None:
    """Return a black or white collar whose border lossy compression has blurred, or None.

    Compression leaves values near the collar's own along its border, so that it seems to fade.
    """
    pixels = sample.pixels
    if pixels.dtype != np.uint8 or not len(sample.rim):
        return None
    bands = range(min(pixels.shape[1], 3))
    for colour in (0, 255):
        for fray in _FRAYS:
            inside = Collar(colour, fray).matches(pixels) & known.all(axis=1)
            if inside[sample.rim].mean() < _ON_THE_RIM:
                break
            if all(_Evidence(sample, band, colour, inside, ~inside & known[:, band]).abrupt for band in bands):
                return Collar(colour, fray) if fray else None
    return None
