"""An appearance member: kernel ridge regression on some of the features."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....execution.runtime import Runtime
from ...ridge import Kernel, Ridge, fit_ridge
from ..features import Feature, FeatureTable
from ..scaling import FeatureScaler
from .protocol import SURE_LEAD, FittedAppearance, TrainingSet


@dataclass(frozen=True)
class KernelRidgeMember:
    """The settings of an appearance member that is a kernel ridge regression."""

    name: str
    #: The features that it sees, as `FeatureScaler.fit` takes them.
    proportional: tuple[Feature, ...]
    standardised: tuple[Feature, ...] = ()
    prior: float = 1.0
    #: Ridge penalties to choose from, on held-out spatial folds. Lower follows the labels more closely.
    penalties: tuple[float, ...] = (0.1, 0.01)
    #: Columns that separate the labelled classes are stretched by this power of their Fisher ratio.
    fisher_power: float = 0.4
    #: The kernel's width, in typical squared distances between examples.
    width: float = 0.5

    @property
    def features(self) -> tuple[Feature, ...]:
        return (*self.proportional, *self.standardised)

    def fit(self, inputs: TrainingSet, runtime: Runtime) -> FittedAppearance:
        """Scale the member's features, and fit the regression to the examples."""
        scaler = FeatureScaler.fit(inputs.features, self.proportional, self.standardised)
        if self.fisher_power:
            scaler = scaler.stretched(
                inputs.features, inputs.targets.classes, self.fisher_power, inputs.tuning.fisher_shrinkage
            )
        columns = scaler.transform(inputs.features)
        offsets = inputs.domain_offsets
        if offsets is not None:
            columns = np.column_stack([columns, offsets * np.sqrt(columns.var(axis=0).sum())]).astype(np.float32)
        ridge, *held_out = fit_ridge(columns, inputs.targets, Kernel(self.penalties, self.width, SURE_LEAD))
        return FittedAppearance(_RidgeClassifier(scaler, ridge, offsets is not None), *held_out)


@dataclass(frozen=True)
class _RidgeClassifier:
    """A `Classifier` made of a fitted regression and the scaler of its features."""

    scaler: FeatureScaler
    ridge: Ridge
    #: Whether the regression has a last column for the domain offset, which is 0 throughout this scene.
    has_domain_column: bool

    def scores(self, table: FeatureTable) -> np.ndarray:
        columns = self.scaler.transform(table)
        return self.ridge.scores(np.pad(columns, ((0, 0), (0, 1))) if self.has_domain_column else columns)
