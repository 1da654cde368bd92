"""Pinning: each labelled pixel gets its label's class, and the like pixels that it touches lean to that class.

All is worked out from the labels before any tile is mapped, so a pixel gets the same in every tile and every view.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ...data.windows import Window
from ...kernels.jit import kernel
from ..examples import Examples
from ..labels import LabelImage
from ..layout import FINE_SIZE
from ..model import Prediction
from ..tuning.method import AnchorTuning
from .extractor import FeatureExtractor

_FAINT = 0.05  # A likeness below this is taken as none.


@dataclass(frozen=True)
class _Pixels:
    """Pixels in the order of their rows, each with a class and a number."""

    places: np.ndarray
    classes: np.ndarray
    values: np.ndarray

    @classmethod
    def sorted(cls, places: np.ndarray, classes: np.ndarray, values: np.ndarray) -> _Pixels:
        """Return these pixels, with their classes and numbers, sorted by row."""
        order = np.argsort(places[:, 0], kind="stable")
        return cls(np.asfortranarray(places[order]), classes[order], values[order])

    def find(self, places: np.ndarray) -> np.ndarray:
        """Return the index of each of the `places` (n, 2) among these pixels, or -1 if it is not one of them."""
        if not len(self.places):
            return np.full(len(places), -1)
        distances, nearest = cKDTree(self.places).query(places)
        return np.where(distances == 0, nearest, -1)

    def within(self, window: Window, step: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Return the flat indices, classes and numbers of these pixels among every `step`-th pixel of the window."""
        first, last = np.searchsorted(self.places[:, 0], (window.top, window.bottom))
        inside = first + np.flatnonzero(window.holds(self.places[first:last]))
        rows, columns = (self.places[inside, axis] - window[axis] for axis in (0, 1))
        is_shown = (rows % step == 0) & (columns % step == 0)
        cells = rows // step * -(-window.shape[1] // step) + columns // step
        return cells[is_shown], self.classes[inside[is_shown]], self.values[inside[is_shown]]


@dataclass(frozen=True)
class Pins:
    """The changes that give labelled pixels their own class, and make the like pixels around them lean to it."""

    labelled: _Pixels
    #: All labelled pixels, where there are so many that `labelled` is only a sample of them.
    unthinned: LabelImage | None
    #: The like pixels around labels, with what is added to that class's logit.
    leaning: _Pixels
    #: The least probability that a labelled pixel's class is given.
    labelled_probability: float

    def are_labelled(self, places: np.ndarray) -> np.ndarray:
        """Return which of the pixels (n, 2) are labelled."""
        if self.unthinned is None:
            return self.labelled.find(places) >= 0
        return np.array(
            [self.unthinned.read(Window(r, c, r + 1, c + 1), 1)[0, 0] >= 0 for r, c in places.tolist()], bool
        )

    def lean(self, logits: np.ndarray, places: np.ndarray) -> np.ndarray:
        """Return the `logits` of unlabelled pixels (n, 2), with what the labels next to them add."""
        found = self.leaning.find(places)
        leaning = logits.copy()
        leaning[found >= 0, self.leaning.classes[found[found >= 0]]] += self.leaning.values[found[found >= 0]]
        return leaning

    def apply(self, prediction: Prediction, window: Window, step: int = 1) -> Prediction:
        """Return the prediction with the labelled pixels pinned, and the like pixels around them leaning.

        `prediction` is of every `step`-th pixel of the window. The pixels that change get rows of their own.
        """
        labelled, own_classes, _ = self.labelled.within(window, step)
        if self.unthinned is not None:
            image = self.unthinned.read(window, step).ravel()
            labelled = np.flatnonzero(image >= 0)
            own_classes = image[image >= 0]
        leaning, leaning_classes, boosts = self.leaning.within(window, step)
        changed = np.zeros(prediction.rows.size, bool)
        changed[labelled] = changed[leaning] = True
        pixels = np.flatnonzero(changed & (prediction.rows.ravel() >= 0))
        if not len(pixels):
            return prediction
        old_rows = prediction.rows.ravel()[pixels]
        new_rows = np.full(len(changed), -1)
        new_rows[pixels] = np.arange(len(pixels))
        logits = prediction.logits.take(old_rows, axis=0)
        logits[new_rows[leaning], leaning_classes] += boosts
        on_data = new_rows[labelled] >= 0
        _give_the_lead(logits, new_rows[labelled][on_data], own_classes[on_data], self.labelled_probability)

        rows = prediction.rows.copy()
        rows.reshape(-1)[pixels] = len(prediction.logits) + np.arange(len(pixels))
        novelty = None if prediction.novelty is None else np.append(prediction.novelty, prediction.novelty[old_rows])
        return Prediction(rows, np.concatenate([prediction.logits, logits]), novelty)


def _give_the_lead(logits: np.ndarray, rows: np.ndarray, classes: np.ndarray, probability: float) -> None:
    """Raise each row's class, in place, until it has at least that probability."""
    others = logits[rows]
    others[np.arange(len(rows)), classes] = -np.inf
    best = others.max(axis=1)
    odds = probability / (1 - probability)
    wanted = best + np.log(odds * np.exp(others - best[:, None]).sum(axis=1))
    logits[rows, classes] = np.maximum(logits[rows, classes], wanted)


def pin_labels(
    extractor: FeatureExtractor,
    examples: Examples,
    needs: np.ndarray,
    metric: np.ndarray,
    spread: float,
    tuning: AnchorTuning,
) -> Pins:
    """Work out the pins: the labelled pixels, and the boosts of the like pixels around each click.

    `needs` is what each example's logit lacks, and `spread` the examples' mean squared distance in `metric`.
    """
    labels = examples.labels
    places = examples.places
    classes = examples.targets.classes
    # A patch that is larger than a superpixel is a polygon or a line, and says itself where it ends.
    clicks = np.flatnonzero(np.bincount(labels.patches)[examples.targets.patches] <= FINE_SIZE**2)
    # Those whose class trails most spread it. Nearby clicks of other classes, the rivals, limit that spread.
    needy = clicks[np.argsort(-needs[clicks], kind="stable")][: min((needs[clicks] > 0).sum(), tuning.most_clicks)]
    leaning = _Pixels(np.empty((0, 2), np.int64), np.empty(0, np.int64), np.empty(0, np.float32))
    if len(needy):
        near = cKDTree(places[clicks]).query_ball_point(places[needy], 2 * tuning.click_radius)
        rivals = [
            other for one, others in zip(needy, near) for other in clicks[others] if classes[other] != classes[one]
        ]
        chosen = np.array([*dict.fromkeys([*needy, *rivals])][: 2 * tuning.most_clicks])
        patches = [_like_pixels(extractor, places[each], metric, spread, tuning) for each in chosen]
        owners = np.repeat(chosen, [len(likeness) for _, likeness in patches])
        pixels, likeness = (np.concatenate(each) for each in zip(*patches))
        leaning = _share_out(pixels, likeness, classes[owners], np.maximum(needs[owners], 0))
    return Pins(
        _Pixels.sorted(labels.places, labels.classes, np.zeros(len(labels.classes), np.float32)),
        labels.unthinned,
        leaning,
        tuning.labelled_probability,
    )


def _like_pixels(
    extractor: FeatureExtractor, place: np.ndarray, metric: np.ndarray, spread: float, tuning: AnchorTuning
) -> tuple[np.ndarray, np.ndarray]:
    """Return the pixels (n, 2) around a label that are like it, and the likeness of each.

    The likeness is 1 at the label, and less behind any unlike pixel.
    """
    (row, column) = place.tolist()
    radius = tuning.click_radius
    window = Window(row, column, row + 1, column + 1).grown(radius, extractor.shape)
    values = extractor.components.read(window)[:, :, : len(metric)] @ metric
    valid = extractor.valid.read(window)
    start = row - window.top, column - window.left
    steps = np.sort((np.diff(values, axis=0) ** 2).sum(axis=2)[valid[1:] & valid[:-1]])
    tolerance = (steps[len(steps) // 2] if len(steps) else 0) + tuning.click_tolerance * spread + 1e-12
    barriers = np.full(window.shape, np.inf, np.float32)
    _least_barriers(
        np.where(valid, ((values - values[start]) ** 2).sum(axis=2) / tolerance, np.inf).astype(np.float32),
        *start,
        barriers,
    )
    down, across = np.ogrid[window.slices]
    likeness = np.exp(-barriers) * (1 - ((down - row) ** 2 + (across - column) ** 2) / (radius + 1) ** 2)
    return np.argwhere(likeness > _FAINT) + window[:2], likeness[likeness > _FAINT]


def _share_out(pixels: np.ndarray, likeness: np.ndarray, classes: np.ndarray, needs: np.ndarray) -> _Pixels:
    """Return the pixels with a boost for each, towards the class of its most similar label.

    The boost falls to 0 as a label of another class becomes equally similar.
    """
    keys = np.unique(pixels @ (int(pixels[:, 1].max()) + 1, 1), return_inverse=True)[1]
    order = np.argsort(likeness, kind="stable")  # Of several entries for one pixel, the last one stays.
    best = np.empty(keys.max() + 1, np.int64)
    best[keys[order]] = order
    is_rival = classes != classes[best][keys]
    rivals, boosts = np.zeros((2, len(best)))
    np.maximum.at(rivals, keys[is_rival], likeness[is_rival])
    np.maximum.at(boosts, keys[~is_rival], (needs * likeness * (1 - (rivals[keys] / likeness) ** 2))[~is_rival])
    kept = best[boosts > 0]
    return _Pixels.sorted(pixels[kept], classes[kept], boosts[boosts > 0].astype(np.float32))


@kernel
def _least_barriers(costs: np.ndarray, row: int, column: int, out: np.ndarray) -> None:
    """Write to `out` the highest cost on the best path from (`row`, `column`) to each pixel.

    `out` must start as infinity.
    """
    rows, columns = costs.shape
    out[row, column] = 0
    changed = True
    backwards = False
    while changed:
        changed = False
        backwards = not backwards
        for index in range(rows * columns):
            r, c = divmod(rows * columns - 1 - index if backwards else index, columns)
            least = out[r, c]
            for near_row in range(max(r - 1, 0), min(r + 2, rows)):
                for near_column in range(max(c - 1, 0), min(c + 2, columns)):
                    least = min(least, out[near_row, near_column])
            if max(least, costs[r, c]) < out[r, c]:
                out[r, c] = max(least, costs[r, c])
                changed = True
