"""Parcels in Python, where they are an image of ids and the result is a table."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from .data.windows import Window
from .errors import SglError
from .execution.runtime import Runtime
from .kinds.parcels import Declarations, fit_parcels
from .methods.given_labels import ImageLabels
from .methods.parcels.sampling import check_parcel_count, sample_parcels
from .methods.scene import PreparedScene
from .results import import_xarray


class ParcelTable(np.recarray):
    """A record array with a row for each parcel."""

    def to_xarray(self) -> Any:
        """Return the columns as a Dataset along the dimension `parcel`."""
        columns = {name: ("parcel", np.asarray(self[name])) for name in self.dtype.names or ()}
        return import_xarray().Dataset(columns)


def classify_parcel_image(scene: PreparedScene, parcels: np.ndarray, labels: Any, runtime: Runtime) -> ParcelTable:
    """Judge the parcels of an image of ids. `labels` is an image too, or a mapping from a parcel's id to its class."""
    if parcels.shape != scene.shape or parcels.dtype.kind not in "iu":
        raise SglError(f"The parcels must be whole numbers of the scene's shape {scene.shape}, with 0 for no parcel.")
    ids = np.setdiff1d(parcels, [0])
    check_parcel_count(len(ids))
    image = np.where(parcels != 0, np.searchsorted(ids, parcels), -1)
    sample = sample_parcels([(Window.whole(scene.shape), image)], len(ids), scene.valid, scene.tuning.parcels)
    if isinstance(labels, Mapping):
        labels = np.array([labels.get(each) or 0 for each in ids.tolist()] + [0])[image]
    used = ImageLabels(labels, scene.shape, 2).on_data(scene.valid, runtime.monitor)
    at = used.labels.rows, used.labels.columns
    votes = np.zeros((len(ids) + 1, len(used.classes)), np.int64)  # The last row is for labels in no parcel.
    np.add.at(votes, (image[at], used.labels.classes), 1)
    declared = np.where(votes.any(axis=1), votes.argmax(axis=1), -1)[:-1]
    # The labels in no parcel, and those of a class that no parcel has, teach as labels.
    others = np.zeros_like(labels)
    others[at] = labels[at] * ((image[at] < 0) | ~np.isin(used.labels.classes, declared))
    present = np.unique(declared[declared >= 0])
    own = np.where(declared >= 0, np.searchsorted(present, declared), -1)
    declarations = Declarations([used.classes[index] for index in present], own, True, ids.tolist())
    judged = fit_parcels(
        scene, sample, declarations, ImageLabels(others, scene.shape, 1) if others.any() else None, runtime
    )
    verdicts = judged.verdicts
    columns = {
        "parcel": ids.astype(np.int64),
        "sgl_class": np.array([each.code for each in judged.classes] + [0])[verdicts.classes],
        "sgl_conf": verdicts.confidence.astype(float),
        "sgl_doubt": verdicts.doubt,
        "sgl_purity": verdicts.purity,
        "sgl_pixels": verdicts.pixels,
    }
    return np.rec.fromarrays(list(columns.values()), dtype=[(name, each.dtype) for name, each in columns.items()]).view(
        ParcelTable
    )
