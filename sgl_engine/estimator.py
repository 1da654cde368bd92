"""The engine as a scikit-learn estimator. A sample is a pixel of a cube, since its neighbours matter."""

from __future__ import annotations

from typing import Any

import numpy as np
from sklearn.base import BaseEstimator, ClassifierMixin
from sklearn.utils.validation import check_is_fitted

from .api import Applied, Result, apply, prepare
from .data.arrays import as_label_image, frame_of, on_frame
from .methods.labels import labels_from_array


class SglClassifier(ClassifierMixin, BaseEstimator):
    """A scikit-learn classifier whose `X` is a cube and whose `y` is an image of labels, with 0 for unlabelled.

    Parameters
    ----------
    match, keep_labels
        As in `Scene.apply`.
    compactness, threads, memory_mb, as_declared
        As in `Settings`.

    Attributes
    ----------
    classes_, training_, estimated_accuracy_, estimated_range_
        After `fit`: the codes of the classes, the training, and the guess at the accuracy with its range.

    Examples
    --------
    >>> from sgl_engine.estimator import SglClassifier
    >>> SglClassifier().fit(cube, labels).predict(cube[::-1]).shape
    (48, 60)
    """

    def __init__(
        self,
        match: str = "automatic",
        compactness: float = 10.0,
        threads: int = 0,
        memory_mb: int = 0,
        keep_labels: bool = True,
        as_declared: bool = False,
    ) -> None:
        self.match = match
        self.compactness = compactness
        self.threads = threads
        self.memory_mb = memory_mb
        self.keep_labels = keep_labels
        self.as_declared = as_declared

    def _options(self) -> dict[str, Any]:
        """Return those of the parameters that are fields of `Settings`."""
        return {name: getattr(self, name) for name in ("compactness", "threads", "memory_mb", "as_declared")}

    def _fit(self, cube: Any, labels: Any) -> Result:
        result = prepare(cube, **self._options()).classify(labels, keep_labels=self.keep_labels)
        self.classes_ = result.codes
        self.training_ = result.training
        self.n_features_in_ = result.training.band_total
        self.estimated_accuracy_ = result.estimated_accuracy
        self.estimated_range_ = result.estimated_range
        return result

    def _apply(self, cube: Any) -> Applied:
        check_is_fitted(self)
        return apply(self.training_, cube, match=self.match, **self._options())

    def fit(self, X: Any, y: Any) -> SglClassifier:
        """Learn from the labels `y` of the cube `X`."""
        self._fit(X, y)
        return self

    def fit_predict(self, X: Any, y: Any) -> np.ndarray:
        """Fit, and return the map of the labelled scene. It beats `predict`'s, since it knows where the labels are."""
        return self._fit(X, y).classes

    def predict(self, X: Any) -> np.ndarray:
        """Return the map (rows, columns) of the cube `X`, with 0 on nodata."""
        return self._apply(X).classes

    def predict_proba(self, X: Any) -> np.ndarray:
        """Return the probabilities (rows, columns, classes), in the order of `classes_`."""
        return self._apply(X).probabilities

    def score(self, X: Any, y: Any, sample_weight: Any = None) -> float:
        """Return the overall accuracy on the labelled pixels of `y`."""
        classes = self.predict(X)
        image = as_label_image(y, (*classes.shape, self.n_features_in_), frame_of(X))
        truth, codes = labels_from_array(image, np.ones(classes.shape, bool), fewest=1)
        at = truth.rows, truth.columns
        weights = None if sample_weight is None else np.asarray(on_frame(sample_weight, frame_of(X), "weights", 0))[at]
        return float(np.average(classes[at] == codes[truth.classes], weights=weights))

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.two_d_array = False
        tags.input_tags.three_d_array = True
        tags.input_tags.allow_nan = True
        return tags

    def _more_tags(self) -> dict[str, Any]:
        """Return the same tags for scikit-learn before 1.6."""
        return {"X_types": ["3darray"], "allow_nan": True}
