"""Parcels in Python, where they are an image of ids and the result is a table."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from .data.windows import Window
from .errors import SglError
from .execution.runtime import Runtime
from .kinds.parcels import ParcelClasses, fit_parcels
from .legend import numbered_classes
from .methods.given_labels import ImageLabels
from .methods.labels import labels_from_array
from .methods.parcels.audit import STATUS_LEGEND
from .methods.parcels.opinions import Jury
from .methods.parcels.sampling import check_parcel_count, sample_parcels
from .methods.scene import PreparedScene
from .monitor import Monitor, listed
from .results import import_xarray
from .settings import check_class_count


class ParcelTable(np.recarray):
    """A record array with a row for each parcel."""

    def to_xarray(self) -> Any:
        """Return the columns as a Dataset along the dimension `parcel`."""
        columns = {name: ("parcel", np.asarray(self[name])) for name in self.dtype.names or ()}
        return import_xarray().Dataset(columns)


def classify_parcel_image(
    scene: PreparedScene, parcels: np.ndarray, labels: Any, checks: Any, runtime: Runtime
) -> ParcelTable:
    """Audit the parcels of an image of ids. `labels` and `checks` are images too, or map a parcel's id to its class."""
    if parcels.shape != scene.shape or parcels.dtype.kind not in "iu":
        raise SglError(f"The parcels must be whole numbers of the scene's shape {scene.shape}, with 0 for no parcel.")
    ids = np.setdiff1d(parcels, [0])
    check_parcel_count(len(ids))
    image = np.where(parcels != 0, np.searchsorted(ids, parcels), -1)
    sample = sample_parcels([(Window.whole(scene.shape), image)], len(ids), scene.valid, scene.tuning.parcels)
    declared = _class_of_each(labels, ids, image)
    checked = _class_of_each(checks, ids, image)
    _warn_of_unused_checks(checks, ids, image, checked, runtime.monitor)
    # In an image, the labels in no parcel, and those of a class that no parcel has, teach as labels.
    others = 0 if isinstance(labels, Mapping) else labels * ((image < 0) | ~np.isin(labels, declared))
    given = ImageLabels(others, scene.shape, 1) if np.any(others) else None
    names = [str(each) for each in ids.tolist()]
    audit = fit_parcels(Jury(scene, sample), names, _as_classes(declared), _as_classes(checked), given, runtime)
    codes = np.array([each.code for each in audit.classes] + [0])
    columns = {
        "parcel": ids.astype(np.int64),
        "sgl_class": codes[audit.found],
        "sgl_conf": audit.confidence.astype(float),
        "sgl_doubt": audit.doubt,
        "sgl_purity": audit.purity,
        "sgl_pixels": audit.pixels,
        "sgl_status": np.array([each.name for each in STATUS_LEGEND])[audit.statuses],
        "sgl_final": codes[audit.final],
    }
    table = np.rec.fromarrays(list(columns.values()), dtype=[(name, each.dtype) for name, each in columns.items()])
    return table.view(ParcelTable)


def _class_of_each(given: Any, ids: np.ndarray, image: np.ndarray) -> np.ndarray:
    """Return the code that a mapping or an image gives each parcel, or 0. In an image, its commonest label counts."""
    if given is None or isinstance(given, Mapping):
        codes = np.array([(given or {}).get(each) or 0 for each in ids.tolist()])
        if codes.dtype.kind not in "iuf" or (codes % 1).any():
            raise SglError("The classes of the parcels must be whole numbers.")
        return codes.astype(np.int64)
    if not np.any(given):
        return np.zeros(len(ids), np.int64)
    labels, codes = labels_from_array(given, np.broadcast_to(True, image.shape), fewest=1)
    votes = np.zeros((len(ids) + 1, len(codes)), np.int64)  # The last row is for labels in no parcel.
    np.add.at(votes, (image[labels.rows, labels.columns], labels.classes), 1)
    return np.where(votes.any(axis=1), codes[votes.argmax(axis=1)], 0)[:-1].astype(np.int64)


def _warn_of_unused_checks(
    checks: Any, ids: np.ndarray, image: np.ndarray, checked: np.ndarray, monitor: Monitor
) -> None:
    """Name the checks that are of no parcel, and clear `checked` in the parcels whose checks contradict each other."""
    if isinstance(checks, Mapping):
        if strangers := sorted(checks.keys() - set(ids.tolist())):
            monitor.warn(f"Left out: the checks of {listed(strangers)}, which are no parcels.")
    elif checks is not None:
        if len(outside := np.argwhere((checks != 0) & (image < 0))):
            monitor.warn(f"Left out: the checks in no parcel, at {listed(map(tuple, outside.tolist()))}.")
        if len(disputed := np.unique(image[(checks != 0) & (image >= 0) & (checks != checked[image])])):
            monitor.warn(f"Left out, because they contradict each other: the checks in {listed(ids[disputed])}.")
            checked[disputed] = 0


def _as_classes(codes: np.ndarray) -> ParcelClasses:
    """Return the classes of parcels that have those codes, in which 0 is none."""
    present = np.setdiff1d(codes, [0])
    check_class_count(len(present), "The list of the parcels' classes")
    return ParcelClasses(numbered_classes(present.tolist()), np.where(codes != 0, np.searchsorted(present, codes), -1))
