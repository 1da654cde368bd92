"""Whether the doubts of Classify Parcels are chances, and whether its final classes beat the declarations."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

import sgl_engine

from .scenes import load_scenes, print_header, print_row, scene_parser, seeds

_WRONG_SHARES = (0.02, 0.1, 0.25)
_SMALLEST_PARCEL = 9


def parcels_of(truth: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the truth's fields as parcels 1..n, with large ones cut up, and the class of each from 0 on."""
    side = max(12, round(truth.size**0.5 / 12))
    rows, columns = np.indices(truth.shape) // side
    fields = np.zeros(truth.shape, np.int64)
    for code in np.unique(truth[truth > 0]):
        own = ndimage.label(truth == code)[0]
        fields[own > 0] = own[own > 0] + fields.max()
    keys = (fields * (rows.max() + 1) + rows) * (columns.max() + 1) + columns
    _, parcels, sizes = np.unique(np.where(fields > 0, keys, 0), return_inverse=True, return_counts=True)
    parcels = np.where((sizes[parcels] >= _SMALLEST_PARCEL) & (fields.ravel() > 0), parcels, 0).reshape(truth.shape)
    parcels = np.searchsorted(np.union1d(parcels, [0]), parcels)
    classes = np.zeros(parcels.max() + 1, np.int64)
    classes[parcels] = truth
    return parcels, classes[1:]


def _one_draw(scene: sgl_engine.Scene, parcels: np.ndarray, true: np.ndarray, share: float, seed: int) -> list[float]:
    """Return how many are wrongly declared, the sum of the doubts, and how many final classes are wrong."""
    generator = np.random.default_rng(seed)
    declared = true.copy()
    for index in generator.choice(len(true), max(round(share * len(true)), 1), replace=False):
        declared[index] = generator.choice(true[true != true[index]])
    rows = scene.classify_parcels(parcels, dict(enumerate(declared.tolist(), 1)))
    return [np.sum(declared != true), np.nansum(rows.sgl_doubt), np.sum(rows.sgl_final != true)]


def main() -> None:
    arguments = scene_parser(__doc__).parse_args()
    print_header("scene", "share wrong", "wrong declarations", "sum of the doubts", "wrong final classes")
    totals = np.zeros((len(_WRONG_SHARES), 3))
    for bench in load_scenes(arguments):
        scene = sgl_engine.prepare(bench.cube)
        parcels, true = parcels_of(bench.truth)
        for total, share in zip(totals, _WRONG_SHARES):
            figures = np.mean([_one_draw(scene, parcels, true, share, seed) for seed in seeds(arguments)], axis=0)
            total += figures
            print_row(bench.name, f"{share:.0%}", *(f"{each:.1f}" for each in figures))
    for total, share in zip(totals, _WRONG_SHARES):
        print_row("all", f"{share:.0%}", *(f"{each:.1f}" for each in total))


if __name__ == "__main__":
    main()
