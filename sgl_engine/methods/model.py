"""A fitted classifier, and the pixel inputs that it takes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..core.jit import kernel
from ..core.products import product
from ..core.store import Store
from ..core.windows import Window
from .layout import Layout
from .ridge import Ridge


@dataclass(frozen=True)
class Pixels:
    """What a model needs to know of n pixels."""

    #: At each level, the pixels' superpixel ids, 0 on nodata.
    ids: list[np.ndarray]
    #: The features (n, ..) of the pixel members: PCA, then MNF. The Paper method has none.
    spectra: list[np.ndarray]

    @classmethod
    def at(cls, layout: Layout, rows: np.ndarray, columns: np.ndarray) -> Pixels:
        return cls._fetch(layout, lambda store: store.at(rows, columns))

    @classmethod
    def within(cls, layout: Layout, window: Window) -> Pixels:
        return cls._fetch(layout, lambda store: store.read(window).reshape(-1, *store.shape[2:]))

    @classmethod
    def _fetch(cls, layout: Layout, read: Callable[[Store], np.ndarray]) -> Pixels:
        ids = [read(level.segmentation.ids) for level in layout.levels]
        if layout.principal is None:
            return cls(ids, [])
        mnf = read(layout.features)
        return cls(
            ids,
            [
                product(mnf, layout.principal) if isinstance(layout.principal, np.ndarray) else read(layout.principal),
                mnf,
            ],
        )

    def subset(self, which: np.ndarray) -> Pixels:
        return Pixels([each[which] for each in self.ids], [each[which] for each in self.spectra])


@dataclass(frozen=True)
class Probes:
    """One pixel inside each of a bounded sample of the finest superpixels: the map in small."""

    places: np.ndarray
    areas: np.ndarray
    pixels: Pixels


@dataclass(frozen=True)
class PixelMember:
    ridge: Ridge
    #: Its weight beside the context, and where it stands alone.
    with_context: float
    alone: float


@dataclass(frozen=True)
class Model:
    """logits = bias + trust * (context + pixel members) + (1 - trust) * (pixel members alone)."""

    #: For each level (nodes, classes): the logits that the superpixels give their pixels.
    context: Sequence[np.ndarray]
    #: For each finest superpixel: how far its context is trusted, 0..1.
    trust: np.ndarray
    #: For each class.
    bias: np.ndarray
    pixel_members: Sequence[PixelMember] = ()
    #: For each finest superpixel: a factor on its logits. It changes the confidence, and no class.
    sharpness: np.ndarray | None = None

    def predict(self, pixels: Pixels) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Classes, their probabilities, and all probabilities (n, classes), of valid pixels."""
        count = len(pixels.ids[0])
        trust = self.trust[pixels.ids[0] - 1]
        logits = np.tile(self.bias, (count, 1))
        for table, ids in zip(self.context, pixels.ids):
            _add_rows(table, ids, trust, logits)
        for member, spectra in zip(self.pixel_members, pixels.spectra):
            if member.alone or member.with_context:
                factors = member.alone + trust * (member.with_context - member.alone)
                member.ridge.add_scores(spectra, factors, logits)
        classes, confidence = np.empty(count, np.int32), np.empty(count, np.float32)
        sharpness = np.ones_like(trust) if self.sharpness is None else self.sharpness[pixels.ids[0] - 1]
        _subtract_best(logits, sharpness, classes)
        np.exp(logits, out=logits)
        _normalise(logits, confidence)
        return classes, confidence, logits


@dataclass(frozen=True)
class Learned:
    """What a method makes of the labels."""

    model: Model
    #: (examples, classes): logits, each found without the example's own group.
    held_out: np.ndarray
    member_weights: dict[str, float]


@kernel
def _add_rows(table: np.ndarray, ids: np.ndarray, factors: np.ndarray, totals: np.ndarray) -> None:
    for i in range(len(ids)):
        row, factor = np.uint32(ids[i] - 1), factors[i]
        for c in range(table.shape[1]):
            totals[i, c] += factor * table[row, c]


@kernel
def _subtract_best(logits: np.ndarray, factors: np.ndarray, classes: np.ndarray) -> None:
    for i in range(len(logits)):
        best, highest = 0, logits[i, 0]
        for c in range(1, logits.shape[1]):
            if logits[i, c] > highest:
                best, highest = c, logits[i, c]
        classes[i] = best
        for c in range(logits.shape[1]):
            logits[i, c] = max(factors[i] * (logits[i, c] - highest), np.float32(-60))


@kernel
def _normalise(powers: np.ndarray, inverse_sums: np.ndarray) -> None:
    for i in range(len(powers)):
        total = np.float32(0)
        for c in range(powers.shape[1]):
            total += powers[i, c]
        inverse = np.minimum(np.float32(1) / total, np.float32(1))
        inverse_sums[i] = inverse
        for c in range(powers.shape[1]):
            powers[i, c] *= inverse
