"""The tokens of a scene of any size: overlapping pictures, blended so that there is no seam."""

from __future__ import annotations

import functools
import hashlib
import itertools
import math
import threading
from collections.abc import Callable

import numpy as np
from scipy import sparse

from ..data.windows import Window
from ..execution.progress import Stage
from ..execution.runtime import Runtime
from ..kernels.matmul import product
from . import weights
from .cache import kept_or_made, trim_cache
from .network import PATCH, SIDE, Network

#: The columns that a token is reduced to.
WIDTH = 128
#: The tokens that neighbouring pictures share. Those at a picture's edge see little, so they fade out.
_OVERLAP = 4
_FADE = (0.02, 0.25, 0.75, 0.98)
_STRIDE = SIDE - _OVERLAP
_START = _OVERLAP // 2  # The tokens that lie before the scene's first row and column.
#: How far, in pixels, a token's value depends on the scene.
TOKEN_REACH = (SIDE + 1) * PATCH


class TokenGrid:
    """The network's tokens over an area of a scene, one for each patch of pixels."""

    def __init__(
        self, picture: Callable[[Window], np.ndarray | None], shape: tuple[int, ...], area: Window, runtime: Runtime
    ) -> None:
        """Compute the tokens of an `area` of a scene of that `shape`.

        `picture` gives a window in bytes, or None if it is all nodata.
        """
        path = weights.model_file(runtime)
        counts = [math.ceil(length / PATCH / _STRIDE) for length in shape]
        # The pictures whose tokens the area can touch. They lie on one grid, so any two areas agree.
        spans = [
            range(
                max((low // PATCH - 1 + _START - SIDE) // _STRIDE + 1, 0),
                min((high // PATCH + _START + 1) // _STRIDE + 1, count),
            )
            for low, high, count in zip(area[:2], area[2:], counts)
        ]
        self._origin = np.array([span.start * _STRIDE - _START for span in spans])
        self._tokens = runtime.store((*(len(span) * _STRIDE + _OVERLAP for span in spans), WIDTH), np.float32)
        loading = threading.Lock()
        load = functools.cache(lambda: Network(path))

        def compute(values: np.ndarray) -> np.ndarray:
            """Run the network on one picture, and reduce its tokens to `WIDTH` columns."""
            with loading:
                network = load()
            tokens = network.tokens(values, runtime.check).reshape(SIDE**2, -1)
            return product(tokens, _reduction(network.width)).reshape(SIDE, SIDE, WIDTH)

        def of_picture(place: tuple[int, ...]) -> np.ndarray | None:
            """Return the tokens of the picture at this place in the grid, or None if it is all nodata."""
            top, left = ((index * _STRIDE - _START) * PATCH for index in place)
            wanted = Window(top, left, top + SIDE * PATCH, left + SIDE * PATCH)
            there = wanted.grown(0, shape)
            values = picture(there)
            if values is None:
                return None
            margins = [(own.start, SIDE * PATCH - own.stop) for own in there.inside(wanted)]
            whole = np.pad(values, (*margins, (0, 0)), "symmetric")
            key = hashlib.sha256(f"{weights.SHA256} {WIDTH}".encode() + whole.tobytes()).hexdigest()
            return kept_or_made(key, (SIDE, SIDE, WIDTH), lambda: compute(whole))

        places = list(itertools.product(*spans))
        with runtime.stage(Stage.PRETRAINED):
            for place, tokens in zip(places, runtime.map(of_picture, places)):
                if tokens is not None:
                    top, left = ((index - span.start) * _STRIDE for index, span in zip(place, spans))
                    window = Window(top, left, top + SIDE, left + SIDE)
                    fade = np.outer(*map(_fade, place, counts))[:, :, None]
                    self._tokens.write(window, self._tokens.read(window) + fade * tokens)
        trim_cache()

    def at(self, places: np.ndarray) -> np.ndarray:
        """Return the tokens (n, `WIDTH`) at `places` (n, 2), interpolated between the patches' centres.

        The places should lie close together.
        """
        exact = np.clip((places + 0.5) / PATCH - 0.5 - self._origin, 0, np.array(self._tokens.shape[:2]) - 1.001)
        cells = exact.astype(np.int64)
        window = Window.around(np.vstack([cells, cells + 1]))
        tokens = self._tokens.read(window).reshape(-1, WIDTH)
        corners = ((cells - window[:2]) @ (window.shape[1], 1))[:, None] + (0, 1, window.shape[1], window.shape[1] + 1)
        down, across = (np.column_stack([1 - each, each]) for each in (exact - cells).T)
        shares = (down[:, :, None] * across[:, None]).astype(np.float32).ravel()
        mixing = sparse.csr_matrix(
            (shares, corners.ravel(), np.arange(0, shares.size + 1, 4)), (len(places), len(tokens))
        )
        return np.asarray(mixing @ tokens)


def _fade(index: int, count: int) -> np.ndarray:
    """Return the weights along one axis of picture `index` of `count`. Where two overlap, theirs add up to 1."""
    fade = np.ones(SIDE, np.float32)
    if index > 0:
        fade[:_OVERLAP] = _FADE
    if index < count - 1:
        fade[-_OVERLAP:] = _FADE[::-1]
    return fade


@functools.cache
def _reduction(width: int) -> np.ndarray:
    """Return the matrix of cosines (width, `WIDTH`) that reduces a token's columns.

    Cosines keep distances as random axes would, and are the same for every scene.
    """
    angles = np.outer(np.arange(width) + 0.5, np.arange(1, WIDTH + 1)) * np.pi / width
    return (np.cos(angles) * math.sqrt(2 / width)).astype(np.float32)
