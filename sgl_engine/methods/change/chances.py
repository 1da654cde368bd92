"""The chance of change at each pixel: from the alteration alone, or as the user's marks have taught it."""

from __future__ import annotations

from collections.abc import Callable
from typing import cast

import numpy as np
from scipy.special import expit, logit

from ...data.store import Readable
from ...data.windows import BLOCK_SIDE, Window
from ...execution.runtime import Runtime
from ..automatic.model import AutomaticModel
from ..labels import Labels
from ..model import Prediction
from .comparison import Comparison

#: The indices of the two classes of marks.
UNCHANGED = 0
CHANGED = 1
_SUREST_LOGIT = 4.0  # Beyond this, the unaided map's logit would hold the marks back.


class Chances:
    """The unaided chance of change. It is NaN on nodata."""

    #: The marks that it has learned from, and holds.
    marks: Labels | None = None

    def __init__(self, valid: Readable, logits: Callable[[Window], np.ndarray], at_sample: np.ndarray) -> None:
        """`logits` gives the logit of each pixel of a window, and `at_sample` has those of the scene's sample."""
        self._valid = valid
        self._logits = logits
        self.at_sample = expit(at_sample)

    @classmethod
    def unaided(cls, comparison: Comparison) -> Chances:
        """Return the chances that a comparison gives with no marks."""
        alteration = comparison.alteration
        at_sample = alteration.logits(comparison.sample_alterations)
        return cls(comparison.valid, lambda window: alteration.logits(alteration.store.read(window)), at_sample)

    def of_block(self, window: Window, runtime: Runtime) -> np.ndarray:
        """Return the chances in some or all of the rows of one block."""
        return np.where(self._valid.read(window), expit(self._logits(window)), np.float32(np.nan))

    def sketch(self, area: Window, step: int, runtime: Runtime) -> np.ndarray:
        """Return about the chances at every `step`-th pixel of an area."""
        rows = max(BLOCK_SIDE // step, 1) * step
        return np.vstack(
            [Chances.of_block(self, each, runtime)[::step, ::step] for each in area.split(rows, area.right)]
        )


class MarkedChances(Chances):
    """The chance of change from the Automatic method, which is fitted to the marks and to the surest of the rest."""

    marks: Labels

    def __init__(self, comparison: Comparison, examples: Labels, marks: Labels, runtime: Runtime) -> None:
        self.marks = marks
        self._weight = np.float32(comparison.tuning.change.unaided_weight)
        self._unaided = Chances.unaided(comparison)
        fit = comparison.learner(runtime).fit(examples, runtime)
        self._model = cast(AutomaticModel, fit.model)
        logits = logit(fit.sample_probabilities[:, CHANGED])
        self._shift = 0.0
        # The model has seen only the surest change, and misses much of the rest. A few marks say nothing of how much
        # has changed, so the map is then shifted towards the unaided map's share of change.
        if 0 < (share := np.mean(self._unaided.at_sample > 0.5)) < 1:
            chances = np.quantile(self._joined(logits, self._unaided.at_sample), 1 - share)
            worth = comparison.tuning.change.share_worth
            whole_way = -np.clip(logit(chances), -2 * _SUREST_LOGIT, 2 * _SUREST_LOGIT)
            self._shift = float(whole_way * worth / (worth + len(np.unique(marks.patches))))
        self.at_sample = self._joined(logits, self._unaided.at_sample)

    def _joined(self, logits: np.ndarray, unaided: np.ndarray) -> np.ndarray:
        """Return the chances from the model's logits and the unaided chances."""
        own = np.clip(logit(unaided), -_SUREST_LOGIT, _SUREST_LOGIT)
        return np.asarray(expit(logits + self._weight * own + np.float32(self._shift)))

    def of_block(self, window: Window, runtime: Runtime) -> np.ndarray:
        logits = _of_change(self._model.predict(window, False, runtime))
        return self._joined(logits, self._unaided.of_block(window, runtime))

    def sketch(self, area: Window, step: int, runtime: Runtime) -> np.ndarray:
        logits = _of_change(self._model.sketch(area, step, False, runtime))
        return self._joined(logits, self._unaided.sketch(area, step, runtime))


def _of_change(prediction: Prediction) -> np.ndarray:
    """Return each pixel's logit of change from a prediction of both classes."""
    table = prediction.logits[:, CHANGED] - prediction.logits[:, UNCHANGED]
    return np.append(table, np.float32(np.nan))[prediction.rows]


def learn_from_marks(comparison: Comparison, marks: Labels, runtime: Runtime) -> Chances:
    """Return the chances that the marks teach. Their classes are `UNCHANGED` and `CHANGED`, and one of them will do."""
    tuning = comparison.tuning.change
    alteration = comparison.alteration
    order = np.random.default_rng(0).permutation(len(comparison.sample.places))
    places = comparison.sample.places[order]
    way = (comparison.sample_alterations[order] - alteration.level) / (alteration.threshold - alteration.level)
    is_surest = way < tuning.surest[UNCHANGED], way > min(tuning.surest[CHANGED], max(np.quantile(way, 0.999), 1))
    examples = marks.in_reading_order()
    for index, count in enumerate(tuning.examples):
        own = places[is_surest[index]][:count]
        examples = examples.adding(Labels.of_points(own, np.full(len(own), index)))
    has_changed = alteration.logits(alteration.store.at(marks.rows, marks.columns)) > 0
    if len(np.unique(examples.classes)) == 2 and (has_changed != (marks.classes == CHANGED)).any():
        return MarkedChances(comparison, examples, marks, runtime)
    # The marks agree with the unaided map, or nothing is known to have changed. So there is nothing to learn.
    chances = Chances.unaided(comparison)
    chances.marks = marks
    return chances
