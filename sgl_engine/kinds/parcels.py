"""Parcels: the audit of a register, which gives each polygon a status and a final class."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..errors import SglError
from ..execution.runtime import Runtime
from ..gis.labels.classes import join_legends, require_same_naming
from ..legend import MapClass
from ..methods.given_labels import GivenLabels
from ..methods.labels import Labels
from ..methods.parcels.audit import Audit, Status
from ..methods.parcels.doubts import weigh_opinions
from ..methods.parcels.opinions import Jury
from ..methods.scene import require_automatic
from ..monitor import Monitor, counted, listed

#: With a larger share of inconclusive declarations, a reader might take few doubted ones for a clean register.
_MOST_INCONCLUSIVE = 0.15


@dataclass(frozen=True)
class ParcelClasses:
    """The classes that a register declares of its parcels, or that checks have found in them."""

    classes: list[MapClass] = field(default_factory=list)
    #: For each parcel: the index of its class, or -1.
    own: np.ndarray = field(default_factory=lambda: np.array(-1))
    #: Whether the codes are the layer's own values, and not numbers given to names.
    is_numeric: bool = True


def fit_parcels(
    jury: Jury,
    names: list[str],
    declarations: ParcelClasses,
    checks: ParcelClasses,
    labels: GivenLabels | None,
    runtime: Runtime,
) -> Audit:
    """Audit the parcels that the `jury` has sampled, and that have those `names`.

    The classes come from the scene's training, the declarations, the checks and the labels, in that order.
    """
    scene = jury.scene
    pixels = jury.sample.pixels
    require_automatic(scene.settings, "Classifying parcels")
    if not pixels.any():
        raise SglError("No parcel lies on a valid pixel of the raster.")
    legend = _Legend(scene.training.classes if scene.training else [], runtime.monitor)
    declared, checked = (
        np.append(legend.join(each.classes, each.is_numeric, what), -1)[np.broadcast_to(each.own, len(names))]
        for each, what in ((declarations, "parcels"), (checks, "checks"))
    )
    given = None
    if labels:
        used = labels.on_data(scene.valid, runtime.monitor)
        given = used.labels.renumbered(legend.join(used.classes, used.numeric, "labels"))
    best = np.where(pixels > 0, np.where(checked >= 0, checked, declared), -1)
    # A parcel that is in the layer twice would vouch for itself, so only one of them teaches.
    originals = jury.sample.originals(best >= 0)
    is_original = originals == np.arange(len(names))
    taught = _taught_classes(np.where(is_original, best, -1), pixels > 0, given, legend)
    to_taught = np.full(len(legend.classes) + 1, -1)
    to_taught[taught] = np.arange(len(taught))
    teaching = np.where(is_original, to_taught[best], -1)
    strata = np.where((teaching >= 0) & (to_taught[declared] >= 0), to_taught[declared], teaching)
    opinions = jury.opinions(teaching, strata, given and given.renumbered(to_taught[:-1]), len(taught), runtime)
    tested = (to_taught[best] >= 0) & opinions.held_out[originals]
    doubts = weigh_opinions(
        [each[originals] for each in opinions.logits], to_taught[best], tested, scene.tuning.parcels
    )
    likeliest = np.arange(len(names)), doubts.probabilities.argmax(axis=1)
    audit = Audit(
        classes=legend.classes,
        names=names,
        declared=declared,
        checked=checked,
        found=np.where(pixels > 0, taught[likeliest[1]], -1),
        confidence=np.where(pixels > 0, doubts.probabilities[likeliest], np.nan),
        doubt=np.where(declared < 0, np.nan, np.where(checked >= 0, checked != declared, doubts.doubt)),
        purity=np.where(pixels > 0, np.minimum(opinions.votes[originals][likeliest].astype(float), 1), np.nan),
        pixels=pixels,
        tested=tested,
        supported=doubts.supported,
    )
    _log_repeats(names, originals, runtime.monitor)
    _log_statuses(audit, runtime.monitor)
    return audit


class _Legend:
    """One legend that grows as the classes of one source after another join it."""

    def __init__(self, trained: list[MapClass], monitor: Monitor) -> None:
        self.classes = trained
        #: How many of the first classes are the training's.
        self.trained = len(trained)
        self._monitor = monitor
        #: What the first source with classes is called, and whether those are numbers.
        self._first: tuple[str, bool] | None = None

    def join(self, classes: list[MapClass], is_numeric: bool, source: str) -> np.ndarray:
        """Add the classes of a source, and return the index of each in the legend."""
        if self._first and not self.trained:
            name, was_numeric = self._first
            require_same_naming(self.classes, classes, (was_numeric, is_numeric), f"the {name} and the {source}")
        lacking = f"only the {source} have" if self._first else "the training lacks"
        self.classes, indices = join_legends(self.classes, classes, is_numeric, lacking, self._monitor)
        self._first = self._first or ((source, is_numeric) if classes else None)
        return np.array(indices, np.int64)


def _taught_classes(classes: np.ndarray, has_pixels: np.ndarray, labels: Labels | None, legend: _Legend) -> np.ndarray:
    """Return the classes that a parcel can be found to be, given the class that each one teaches.

    A class with a single parcel is expected among the others only if most of those have no class yet. In a register
    that is mostly declared, it is a variety or a slip, and would only draw its neighbours away from their own class.
    """
    counts = np.bincount(classes + 1, minlength=len(legend.classes) + 1)[1:]
    is_given = np.arange(len(counts)) < legend.trained
    is_given[labels.classes if labels else []] = True
    taught = np.flatnonzero(is_given | (counts > 1))
    if 2 * counts.sum() <= has_pixels.sum() or len(taught) < 2:
        taught = np.flatnonzero(is_given | (counts > 0))
    if len(taught) < 2:
        raise SglError("Fewer than two classes are known on valid pixels. For one class, use Find One Class.")
    return taught


def _log_repeats(names: list[str], originals: np.ndarray, monitor: Monitor) -> None:
    """Warn of the parcels that have the same pixels as another."""
    if len(repeats := np.flatnonzero(originals != np.arange(len(names)))):
        monitor.warn(
            f"{counted(len(repeats), 'parcel repeats', 'parcels repeat')} another, so that area counts twice: "
            f"{listed(f'{names[index]} is {names[originals[index]]}' for index in repeats.tolist())}."
        )


def _log_statuses(audit: Audit, monitor: Monitor) -> None:
    """Log how many parcels have each status, and warn of what the imagery cannot check."""
    counts = {each: int(audit.has(each).sum()) for each in Status}
    declared = len(audit.names) - counts[Status.NOT_DECLARED]
    if not declared:
        return
    monitor.note(
        f"Parcels by status: {', '.join(f'{count:,} {each.word}' for each, count in counts.items() if count)}."
    )
    seen = audit.pixels > 0
    of_class = audit.by_class(audit.declared[seen])
    unclear = audit.by_class(audit.declared[seen & audit.has(Status.INCONCLUSIVE)])
    if alone := [each.name for each, own, open_ in zip(audit.classes, of_class, unclear) if own == open_ == 1]:
        monitor.note(f"Only one parcel each is declared as {listed(alone)}. Those cannot be checked against others.")
    weak = [
        f"{audit.classes[index].name} ({unclear[index]:,} of {of_class[index]:,})"
        for index in np.argsort(-unclear, kind="stable").tolist()
        if 2 * unclear[index] > of_class[index] > 1
    ]
    text = ""
    if unclear.sum() > _MOST_INCONCLUSIVE * of_class.sum():
        text = (
            f"The imagery can check only {1 - unclear.sum() / of_class.sum():.0%} of the declarations. The other "
            f"{unclear.sum():,} are inconclusive, so few doubted parcels do not mean a clean register. "
            "More dates would help. "
        )
    if weak:
        text += f"Most parcels of these classes are inconclusive: {listed(weak)}."
    if text:
        monitor.warn(text.strip())
