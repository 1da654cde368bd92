"""The place-free half: what each class looks like, wherever it is. A training file holds what it is made from."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...core.runtime import Runtime
from ..fusion import fit_weights
from ..model import Appearance
from ..ridge import Ridge, Targets, centre_count, fit_ridge, squared_distances
from .ground import Description
from .members import LOOKS, NOVELTY_SPECTRA, PIXEL_LOOKS, Look

_STIFFNESS, _FEW_STIFFNESS = 6.0, 90.0  # How firmly each weight keeps to its prior, and more so with few labels.
# How firmly their sum keeps to 1. Two classes that look alike would otherwise silence the imagery for all.
_SUM_STIFFNESS = 100.0
_MNF_HANDICAP = 20.0  # With few labels, PCA is the safer space for the pixel member.
_SHRINKAGE = 0.2  # Of a column's whole variance, added to that within the classes: few labels understate it.
_SHARPNESS, _SHARPNESS_STIFFNESS = 0.85, 20.0  # A few held-out labels are too noisy to move the calibration far.
_FENCE = 1.5  # Tukey's: a distance this many interquartile ranges above the upper quartile is an outlier.


@dataclass(frozen=True)
class Columns:
    """Some groups of a description, side by side and scaled."""

    names: tuple[str, ...]
    scales: np.ndarray
    #: Whether a last column says how far from this scene a row is. It is 0 for all but a training's examples.
    abroad: bool = False

    @classmethod
    def fitted(cls, seen: Description, shaped: tuple[str, ...], even: tuple[str, ...] = ()) -> Columns:
        """Each group gets a variance of 1 in all, among the examples that were `seen`."""
        scales = []
        for place, name in enumerate((*shaped, *even)):
            variances = seen[name].var(axis=0, dtype=np.float64)
            variances = variances + 1e-6 * variances.max() if place >= len(shaped) else 0 * variances + variances.mean()
            scales.append(1 / np.sqrt(len(variances) * np.where(variances > 1e-20, variances, 1)))
        return cls((*shaped, *even), np.concatenate(scales).astype(np.float32))

    def of(self, description: Description) -> np.ndarray:
        groups = [description[name] for name in self.names]
        columns = np.empty((len(groups[0]), len(self.scales)), np.float32, order="F")
        np.concatenate(groups, axis=1, out=columns)
        columns *= self.scales
        return np.pad(columns, ((0, 0), (0, 1))) if self.abroad else columns


@dataclass(frozen=True)
class Opinion:
    """A fitted member."""

    member: Look
    columns: Columns
    ridge: Ridge
    #: (examples, classes): logits without the example's own district, and without its own group.
    apart: np.ndarray
    held_out: np.ndarray

    def scores(self, description: Description) -> np.ndarray:
        return self.ridge.scores(self.columns.of(description))


@dataclass(frozen=True)
class Novelty:
    """The dissimilarity index of Meyer and Pebesma (2021), divided by its threshold."""

    columns: Columns
    #: It has no classes, and serves to find the nearest example.
    examples: Ridge
    threshold: float

    def of(self, description: Description) -> np.ndarray:
        features = self.columns.of(description)
        nearest = self.examples.add_scores(features, 0, np.empty((len(features), 0), np.float32))
        return np.sqrt(nearest) / np.float32(self.threshold)


@dataclass(frozen=True)
class Looks:
    #: The first is the pixel member's. The others speak for whole superpixels.
    opinions: list[Opinion]
    weights: np.ndarray
    novelty: Novelty
    #: The factor on the logits that calibrates the confidence.
    sharpness: float
    #: The squared distance in MNF that is typical of two examples.
    spread: float

    def scores(self, description: Description, runtime: Runtime) -> np.ndarray:
        """(members, n, classes), of described pixels."""
        return np.stack(list(runtime.map(lambda opinion: opinion.scores(description), self.opinions)))

    def of_examples(self, rows: np.ndarray) -> Looks:
        """With the held-out logits of those examples only."""
        return replace(self, opinions=[replace(each, held_out=each.held_out[rows]) for each in self.opinions])

    def appearance(self, description: Description, scores: np.ndarray) -> Appearance:
        features = self.novelty.columns.of(description) / np.float32(self.novelty.threshold)
        return Appearance(
            self.novelty.of(description), features, scores.argmax(axis=2), self.weights / self.weights.sum()
        )


def learn_looks(
    seen: Description, targets: Targets, districts: np.ndarray, runtime: Runtime, abroad: np.ndarray | None = None
) -> Looks:
    """Most of a map lies far from every label, so the members are weighed on held-out districts as well as groups.

    `abroad` gives each example a distance from this scene, in standard deviations of a member's columns.
    """
    evidence = targets.evidence / np.sqrt(np.maximum(np.bincount(districts, targets.evidence), 1))[districts]
    apart = replace(targets, holdouts=[districts, targets.holdouts[0]], evidence=evidence)
    opinions = list(runtime.map(lambda member: _ask(member, seen, apart, abroad), PIXEL_LOOKS + LOOKS))
    truth = np.eye(targets.class_count)[targets.classes]

    def error(opinion: Opinion) -> float:
        return float(evidence @ ((opinion.apart / opinion.member.kernel.height - truth) ** 2).sum(axis=1))

    pca, mnf, *opinions = opinions
    opinions.insert(0, mnf if error(mnf) + _MNF_HANDICAP * fewness(targets) < error(pca) else pca)
    weights = fit_weights(
        np.stack([np.vstack([each.apart, each.held_out]) for each in opinions]),
        np.tile(targets.classes, 2),
        np.append(evidence, targets.evidence),
        np.array([each.member.prior for each in opinions]),
        _STIFFNESS + _FEW_STIFFNESS * fewness(targets),
        _SUM_STIFFNESS,
    )
    held_out = np.tensordot(weights, [each.held_out for each in opinions], 1)
    spread = 2 * float(seen["pixel_mnf"].var(axis=0).sum())
    return Looks(opinions, weights.astype(np.float32), _novelty(seen, targets), calibrate(held_out, targets), spread)


def fewness(targets: Targets) -> float:
    """0..1. Where a class has few labels, holding one out leaves so little of it that the errors mislead."""
    return (targets.class_count / len(np.unique(targets.pieces))) ** 2


def calibrate(held_out: np.ndarray, targets: Targets) -> float:
    """The factor that makes held-out logits (examples, classes) as sure as they are right."""
    prior = np.full(1, _SHARPNESS)
    return float(
        fit_weights(held_out[None], targets.classes, targets.evidence, prior, _SHARPNESS_STIFFNESS, least=0.5)[0]
    )


def _ask(member: Look, seen: Description, targets: Targets, abroad: np.ndarray | None) -> Opinion:
    columns = Columns.fitted(seen, member.shaped, member.even)
    if member.relevance:
        stretch = _fisher_ratios(columns.of(seen), targets.classes) ** member.relevance
        columns = replace(columns, scales=(columns.scales * stretch).astype(np.float32))
    features = columns.of(seen)
    if abroad is not None:
        features = np.column_stack([features, abroad * np.sqrt(features.var(axis=0).sum())]).astype(np.float32)
        columns = replace(columns, abroad=True)
    ridge, (apart, held_out) = fit_ridge(features, targets, member.kernel)
    return Opinion(member, columns, ridge, apart, held_out)


def _fisher_ratios(features: np.ndarray, classes: np.ndarray) -> np.ndarray:
    """For each column: its variance between the classes, against that within them."""
    classes = np.unique(classes, return_inverse=True)[1]
    means = np.column_stack([np.bincount(classes, column) for column in features.T]) / np.bincount(classes)[:, None]
    between, within = means.var(axis=0), ((features - means[classes]) ** 2).mean(axis=0)
    return between / (within + _SHRINKAGE * (within + between) + 1e-12)


def _novelty(seen: Description, targets: Targets) -> Novelty:
    columns = Columns.fitted(seen, NOVELTY_SPECTRA)
    features, groups = columns.of(seen), targets.holdouts[0]
    centres = features[: centre_count(targets.class_count)]
    distances = np.where(groups[:, None] != groups[: len(centres)], squared_distances(features, len(centres)), np.inf)
    low, high = np.quantile(np.sqrt(distances.min(axis=1)), (0.25, 0.75))
    origin = centres.mean(axis=0)
    centres = np.pad(centres - origin, ((0, -len(centres) % 4), (0, 0)), "edge")
    examples = Ridge(origin, centres, 1.0, 0, np.empty((len(centres), 0), np.float32), 0)
    return Novelty(columns, examples, max(float(high + _FENCE * (high - low)), 1e-3))
