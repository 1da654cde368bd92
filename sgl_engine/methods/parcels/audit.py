"""The audit of a register: a status and a final class for each parcel.

Paying agencies mark each parcel green, yellow or red, and send people to look at the red ones. The declaration is
evidence, and is never edited.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np

from ...legend import MapClass

#: The field in which an output keeps the input's feature ids, if the register has no names of its own.
ID_FIELD = "sgl_id"
#: A declaration is doubted if the chance that it is wrong is above this: it is then more likely wrong than right.
DOUBTED_ABOVE = 0.5


class Status(Enum):
    """What is known of a parcel's declaration. Each value is the word in the output's field, and a colour."""

    #: The imagery supports it.
    ACCEPTED = "accepted", "#66bd63"
    #: A check agrees with it.
    CONFIRMED = "confirmed", "#1a7837"
    #: The imagery cannot tell.
    INCONCLUSIVE = "inconclusive", "#fdd835"
    #: It is more likely wrong than right.
    DOUBTED = "doubted", "#d7191c"
    #: A check does not agree with it.
    CORRECTED = "corrected", "#7b3294"
    NOT_DECLARED = "not declared", "#bdbdbd"

    @property
    def word(self) -> str:
        """What the output's field holds for it."""
        return self.value[0]

    @property
    def colour(self) -> str:
        """The colour of this status on maps, as "#rrggbb"."""
        return self.value[1]

    @property
    def position(self) -> int:
        """The index of this status in `STATUS_LEGEND`."""
        return list(Status).index(self)


#: `Audit.statuses` indexes this legend.
STATUS_LEGEND = [MapClass(code, each.word, each.colour) for code, each in enumerate(Status, 1)]


@dataclass(frozen=True)
class Audit:
    """The result of judging a register. Each array has an entry for each parcel, and -1 or NaN stands for none."""

    classes: list[MapClass]
    #: What each parcel is called: the register's own name for it, or its feature id.
    names: list[str]
    #: The class that the register declares, the one that a person has seen, and the one that it looks like.
    declared: np.ndarray
    checked: np.ndarray
    found: np.ndarray
    #: The chance that the class which was found is right, and the chance that the declared one is wrong.
    confidence: np.ndarray
    doubt: np.ndarray
    #: The share of its pixels that look like the class which was found, and the number of its valid pixels.
    purity: np.ndarray
    pixels: np.ndarray
    #: Whether its own class could be tested against other parcels, and whether the imagery then spoke for it.
    tested: np.ndarray
    supported: np.ndarray

    @cached_property
    def statuses(self) -> np.ndarray:
        """Each parcel's status, as an index into `STATUS_LEGEND`."""
        rules = {
            Status.NOT_DECLARED: self.declared < 0,
            Status.CONFIRMED: self.checked == self.declared,
            Status.CORRECTED: self.checked >= 0,
            Status.DOUBTED: (np.nan_to_num(self.doubt) > DOUBTED_ABOVE) & (self.found != self.declared),
            Status.ACCEPTED: self.supported,
        }
        return np.select(list(rules.values()), [each.position for each in rules], Status.INCONCLUSIVE.position)

    def has(self, *statuses: Status) -> np.ndarray:
        """Return which parcels have one of those statuses."""
        return has_status(self.statuses, statuses)

    @cached_property
    def final(self) -> np.ndarray:
        """The class to go by: the checked one, or else the declared one unless it is doubted, or else the one found."""
        unchecked = np.where(self.has(Status.DOUBTED, Status.NOT_DECLARED), self.found, self.declared)
        return np.where(self.checked >= 0, self.checked, unchecked)

    @property
    def to_review(self) -> np.ndarray:
        """The unchecked parcels that look like another class than their declared one, the most doubted first."""
        is_open = self.has(Status.DOUBTED, Status.INCONCLUSIVE) & self.tested & (self.found != self.declared)
        return np.flatnonzero(is_open)[np.argsort(-self.doubt[is_open], kind="stable")]

    @property
    def matrix(self) -> np.ndarray:
        """The declared parcels that were tested, counted by (class found, class declared)."""
        counted = self.tested & (self.declared >= 0)
        matrix = np.zeros((len(self.classes),) * 2, np.int64)
        np.add.at(matrix, (self.found[counted], self.declared[counted]), 1)
        return matrix

    def by_class(self, classes: np.ndarray, amounts: np.ndarray | None = None) -> np.ndarray:
        """Return the sum of the parcels' `amounts` in each class, or with none their count."""
        return sums_by_class(len(self.classes), classes, amounts)

    def suggestions(self, count: int) -> np.ndarray:
        """Return the undeclared and unchecked parcels that are most worth a check, the least sure first."""
        open_ = np.flatnonzero((self.declared < 0) & (self.checked < 0) & (self.pixels > 0))
        return open_[np.argsort(self.confidence[open_], kind="stable")[:count]]

    def typical(self, count: int) -> list[list[int]]:
        """Return, for each class, at most `count` parcels that stand for it, the surest first.

        A class that no parcel looks like is shown by the parcels that are declared as it.
        """
        surest = np.argsort(-np.nan_to_num(self.confidence), kind="stable")
        surest = surest[np.argsort(self.found[surest] != self.final[surest], kind="stable")]
        surest = surest[(self.pixels[surest] > 0) & ~self.has(Status.DOUBTED)[surest]]
        final = self.final[surest]
        return [surest[final == index][:count].tolist() for index in range(len(self.classes))]


def has_status(own: np.ndarray, wanted: Iterable[Status]) -> np.ndarray:
    """Return which parcels have one of the `wanted` statuses. `own` has each one's index into `STATUS_LEGEND`."""
    return np.isin(own, [each.position for each in wanted])


def sums_by_class(class_count: int, classes: np.ndarray, amounts: np.ndarray | None) -> np.ndarray:
    """Return the sum of the parcels' `amounts` in each class, or with none their count. The class -1 is left out."""
    return np.bincount(classes + 1, amounts, class_count + 1)[1:]
