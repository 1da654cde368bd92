"""The vision transformer: from a square picture to a token for each of its patches (Oquab et al., 2024)."""

from __future__ import annotations

import math
from collections.abc import Callable
from pathlib import Path

import numpy as np

from ..kernels.matmul import affine, packed
from ..kernels.simd import padded, padded_length
from .layers import gelu, softmax_rows, standardise
from .weights import Tensors

#: The pixels on a side of a patch, and the patches on a side of a picture. Larger pictures cost more for each pixel.
PATCH = 14
SIDE = 28
_HEAD = 64
#: The mean and deviation of each colour, in 0..1, in the photographs that the network was trained on.
_MEAN = np.array([0.485, 0.456, 0.406], np.float32)
_DEVIATION = np.array([0.229, 0.224, 0.225], np.float32)


class _Linear:
    """A fully connected layer, which multiplies rows by its weights and adds its bias."""

    def __init__(self, weights: np.ndarray, bias: np.ndarray) -> None:
        """Pack the `weights` (outputs, inputs) for fast products."""
        self._panels = packed(weights.T)
        self._bias = padded(bias)

    def __call__(self, rows: np.ndarray) -> np.ndarray:
        out = np.empty((len(rows), len(self._bias)), np.float32)
        affine(rows, self._panels, self._bias, out)
        return out


class _Block:
    """One layer of the transformer: self-attention, and then a two-layer perceptron."""

    def __init__(self, tensors: Tensors, prefix: str) -> None:
        def after_norm(norm: str, *names: str) -> _Linear:
            """Return the named layers as one, with the weights of the normalisation before them folded in."""
            weights = np.vstack([tensors[f"{prefix}{name}.weight"] for name in names])
            bias = np.concatenate([tensors[f"{prefix}{name}.bias"] for name in names])
            shifted = bias + (weights * tensors[f"{prefix}{norm}.bias"]).sum(axis=1)
            return _Linear(weights * tensors[f"{prefix}{norm}.weight"], shifted)

        def before_scale(name: str, scale: str) -> _Linear:
            """Return the named layer, with the layer scale that follows it folded in."""
            factors = tensors[f"{prefix}{scale}.lambda1"]
            return _Linear(
                tensors[f"{prefix}{name}.weight"] * factors[:, None], tensors[f"{prefix}{name}.bias"] * factors
            )

        self._to_heads = after_norm("norm1", *(f"attention.attention.{each}" for each in ("query", "key", "value")))
        self._from_heads = before_scale("attention.output.dense", "layer_scale1")
        self._widen = after_norm("norm2", "mlp.fc1")
        self._narrow = before_scale("mlp.fc2", "layer_scale2")

    def update(self, tokens: np.ndarray) -> None:
        """Pass the tokens through this layer, in place."""
        normal = np.empty_like(tokens)
        standardise(tokens, normal)
        tokens += self._from_heads(_attend(self._to_heads(normal)))
        standardise(tokens, normal)
        wide = self._widen(normal)
        gelu(wide)
        tokens += self._narrow(wide)


def _attend(projected: np.ndarray) -> np.ndarray:
    """Return the multi-head self-attention of tokens whose queries, keys and values lie side by side."""
    count = len(projected)
    queries, keys, values = projected.reshape(count, 3, -1, _HEAD).transpose(1, 2, 0, 3)
    spare = np.where(np.arange(padded_length(count)) < count, 0, -1e9).astype(np.float32)  # They get no weight.
    scores = np.empty((count, len(spare)), np.float32)
    heads = np.empty(queries.shape, np.float32)
    for query, key, value, out in zip(queries, keys, values, heads):
        affine(np.ascontiguousarray(query * np.float32(_HEAD**-0.5)), packed(key.T), spare, scores)
        softmax_rows(scores)
        affine(scores, packed(value), np.zeros(_HEAD, np.float32), out)
    return np.ascontiguousarray(heads.transpose(1, 0, 2)).reshape(count, -1)


def _bicubic(before: int, after: int) -> np.ndarray:
    """Return the matrix (after, before) that resamples an axis, with the kernel that the model was trained with."""
    places = (np.arange(after) + 0.5) * before / after - 0.5
    taps = np.floor(places)[:, None] + np.arange(-1, 3)
    x = np.abs(places[:, None] - taps)
    weights = np.where(x <= 1, (1.25 * x - 2.25) * x * x + 1, -0.75 * (((x - 5) * x + 8) * x - 4))
    matrix = np.zeros((after, before))
    np.add.at(matrix, (np.arange(after)[:, None], np.clip(taps, 0, before - 1).astype(int)), weights)
    return matrix


class Network:
    """The DINOv2 vision transformer, loaded from a file of weights. Any thread may use it."""

    def __init__(self, path: Path) -> None:
        tensors = Tensors(path)
        weights = tensors["embeddings.patch_embeddings.projection.weight"]
        self.width = len(weights)
        bias = tensors["embeddings.patch_embeddings.projection.bias"]
        self._embed = _Linear(weights.reshape(self.width, -1), bias)
        positions = tensors["embeddings.position_embeddings"][0]
        side = math.isqrt(len(positions) - 1)
        resampling = _bicubic(side, SIDE)
        down = np.einsum("ar,rcw->acw", resampling, positions[1:].reshape(side, side, -1))
        self._positions = np.einsum("bc,acw->abw", resampling, down).reshape(SIDE**2, -1).astype(np.float32)
        self._class_token = tensors["embeddings.cls_token"][0] + positions[:1]
        depth = sum(name.endswith("norm1.weight") for name in tensors.entries)
        self._blocks = [_Block(tensors, f"encoder.layer.{number}.") for number in range(depth)]
        self._last_norm = tensors["layernorm.weight"], tensors["layernorm.bias"]

    def tokens(self, picture: np.ndarray, check: Callable[[], None]) -> np.ndarray:
        """Return the tokens (28, 28, width) of a picture of bytes (392, 392, 3).

        `check` is called between the layers, and may raise.
        """
        values = (picture / np.float32(255) - _MEAN) / _DEVIATION
        patches = values.reshape(SIDE, PATCH, SIDE, PATCH, 3).transpose(0, 2, 4, 1, 3).reshape(SIDE**2, -1)
        tokens = np.vstack(
            [self._class_token, self._embed(np.ascontiguousarray(patches, np.float32)) + self._positions]
        )
        for block in self._blocks:
            check()
            block.update(tokens)
        standardise(tokens, tokens)
        return (tokens[1:] * self._last_norm[0] + self._last_norm[1]).reshape(SIDE, SIDE, -1)
