"""HMS Superpixels beside scikit-image's SLIC, at equal counts: time and purity.

Purity is the share of the labelled pixels that have their superpixel's commonest class. SLIC gets the first principal
components, and of several compactnesses the one that does best against the truth. Only that run is timed.
"""

from __future__ import annotations

import time

import numpy as np
from scipy import sparse
from skimage.segmentation import slic
from sklearn.decomposition import PCA

import sgl_engine

from .scenes import load_scenes, print_header, print_row, scene_parser

_AREA = 50  # Pixels asked for in a superpixel.
_COMPONENTS = 16  # As many as HMS sees.
_COMPACTNESSES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0)
_CLOSE = 0.03  # Counts within this share of each other are equal.
_TRIES = 6


def purity(segments: np.ndarray, truth: np.ndarray) -> float:
    counts = sparse.coo_matrix((np.ones(np.count_nonzero(truth)), (segments[truth > 0], truth[truth > 0])))
    return float(counts.tocsr().max(axis=1).sum() / counts.sum())


def _slic(cube: np.ndarray, count: int, compactness: float) -> tuple[np.ndarray, float]:
    started = time.perf_counter()
    pixels = np.nan_to_num((cube - np.nanmean(cube, axis=(0, 1))) / (np.nanstd(cube, axis=(0, 1)) + 1e-9))
    pixels = pixels.reshape(-1, cube.shape[2])
    pca = PCA(min(_COMPONENTS, cube.shape[2]), random_state=0).fit(pixels[:: len(pixels) // 20_000 + 1])
    image = pca.transform(pixels).reshape(*cube.shape[:2], -1)
    segments = slic(image, count, compactness, convert2lab=False, start_label=1)
    return segments, time.perf_counter() - started


def _hms(cube: np.ndarray, count: int) -> tuple[np.ndarray, float]:
    """The run whose count comes closest. HMS splits and merges, so the number to ask for has to be found."""
    asked = count
    runs = []
    for _ in range(_TRIES):
        started = time.perf_counter()
        segments = sgl_engine.superpixels(cube, superpixels=asked, threads=1)
        runs.append((segments, time.perf_counter() - started))
        if abs(segments.max() / count - 1) < _CLOSE:
            break
        asked = round(asked * count / segments.max())
    return min(runs, key=lambda run: abs(run[0].max() - count))


def main() -> None:
    arguments = scene_parser(__doc__).parse_args()
    print_header("scene", "HMS's count", "SLIC's", "HMS, s", "SLIC, s", "HMS's purity", "SLIC's")
    for bench in load_scenes(arguments):
        sgl_engine.superpixels(bench.cube)  # Once untimed, to load the kernels.
        runs = [_slic(bench.cube, bench.truth.size // _AREA, each) for each in _COMPACTNESSES]
        theirs = max(runs, key=lambda run: purity(run[0], bench.truth))
        both = _hms(bench.cube, int(theirs[0].max())), theirs
        print_row(
            bench.name,
            *(segments.max() for segments, _ in both),
            *(f"{seconds:.2f}" for _, seconds in both),
            *(f"{100 * purity(segments, bench.truth):.1f}" for segments, _ in both),
        )


if __name__ == "__main__":
    main()
