"""Vectors of 16 floats for use inside kernels.

Our loops are short (16 features, 25 window columns), and LLVM leaves such loops scalar or not
depending on its version and on the processor. These vectors always become SIMD instructions,
of whatever width the processor has. They support + - * / with each other.

Offsets count elements from the start of a C-contiguous array and are not checked, so arrays
must be `padded`.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

LANES = 16
HALF = LANES // 2
_CACHE_LINE = 64  # Bytes.
_INT = ir.IntType(32)
_CONTRACT = ("contract",)


def padded_length(length: int) -> int:
    """Round a length up to a whole number of vectors."""
    return -(-length // LANES) * LANES


def aligned(shape: tuple[int, ...], dtype: Any = np.float32, zeroed: bool = True) -> np.ndarray:
    """Return an array that starts on a cache line. It is all zeros if it is `zeroed`.

    A vector that straddles two lines takes twice as long to load.
    """
    size = math.prod(shape) * np.dtype(dtype).itemsize
    room = (np.zeros if zeroed else np.empty)(size + _CACHE_LINE, np.uint8)
    start = -room.__array_interface__["data"][0] % _CACHE_LINE
    return room[start : start + size].view(dtype).reshape(shape)


def padded(values: np.ndarray, fill: float = 0.0) -> np.ndarray:
    """Return `values` as contiguous float32, with the last axis padded with `fill` to a whole number of vectors."""
    length = values.shape[-1]
    if length % LANES == 0:
        return np.ascontiguousarray(values, np.float32)
    result = aligned((*values.shape[:-1], padded_length(length)))
    result[..., :length] = values
    if fill:
        result[..., length:] = fill
    return result


class _Vector(types.Type):
    """The numba type of a vector of 16 floats."""

    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"{__name__}.Vector({dtype})")


@register_model(_Vector)
class _VectorModel(models.PrimitiveModel):
    """The data model that tells numba to hold a `_Vector` as an LLVM vector."""

    def __init__(self, manager: Any, vector: _Vector) -> None:
        super().__init__(manager, vector, ir.VectorType(manager.lookup(vector.dtype).get_value_type(), LANES))


def _address(context: Any, builder: Any, array_type: Any, array: Any, offset: Any, lanes: int = LANES) -> Any:
    """Emit the code for a pointer to `lanes` elements of an array, from `offset` on."""
    data = builder.extract_value(array, context.data_model_manager[array_type].get_field_position("data"))
    pointer = ir.VectorType(context.get_value_type(array_type.dtype), lanes).as_pointer()
    return builder.bitcast(builder.gep(data, [offset]), pointer)


def _shuffle(builder: Any, vector: Any, lanes: list[int], other: Any = None) -> Any:
    """Emit the code for a vector of the given `lanes`, picked from `vector` followed by `other`."""
    order = ir.Constant(ir.VectorType(_INT, len(lanes)), lanes)
    return builder.shuffle_vector(vector, vector if other is None else other, order)


@intrinsic
def load(_: Any, array: Any, offset: Any) -> Any:
    """Return the vector of the array's 16 elements from `offset` on."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, array, *args), align=4)

    return (_Vector(array.dtype)(array, types.intp), generate) if array.layout == "C" else None


@intrinsic
def store(_: Any, array: Any, offset: Any, vector: Any) -> Any:
    """Write a vector to the array's 16 elements from `offset` on."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        builder.store(args[2], _address(context, builder, array, *args[:2]), align=4)
        return context.get_dummy_value()

    return (types.void(array, types.intp, _Vector(array.dtype)), generate) if array.layout == "C" else None


@intrinsic
def load_splat(_: Any, array: Any, offset: Any) -> Any:
    """Return a vector that has the array's element at `offset` in every lane."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return _shuffle(
            builder, builder.load(_address(context, builder, array, args[0], args[1], 1), align=4), [0] * LANES
        )

    return (_Vector(array.dtype)(array, types.intp), generate) if array.layout == "C" else None


@intrinsic
def load_halves(_: Any, array: Any, offset: Any, stride: Any) -> Any:
    """Return a vector of two rows of a narrow window: half from `offset`, and half from `offset` + `stride`."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        low, high = (
            builder.load(_address(context, builder, array, args[0], at, HALF), align=4)
            for at in (args[1], builder.add(args[1], args[2]))
        )
        return _shuffle(builder, low, list(range(LANES)), high)

    return (_Vector(array.dtype)(array, types.intp, types.intp), generate) if array.layout == "C" else None


@intrinsic
def store_halves(_: Any, array: Any, offset: Any, stride: Any, vector: Any) -> Any:
    """Write a vector's first half at `offset`, and its second half at `offset` + `stride`."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        for first, at in ((0, args[1]), (HALF, builder.add(args[1], args[2]))):
            half = _shuffle(builder, args[3], list(range(first, first + HALF)))
            builder.store(half, _address(context, builder, array, args[0], at, HALF), align=4)
        return context.get_dummy_value()

    signature = types.void(array, types.intp, types.intp, _Vector(array.dtype))
    return (signature, generate) if array.layout == "C" else None


@intrinsic
def splat(_: Any, value: Any) -> Any:
    """Return a vector that has `value` in every lane. A float64 stays one, and an integer becomes float32."""
    dtype = value if isinstance(value, types.Float) else types.float32

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        empty = ir.Constant(context.get_value_type(signature.return_type), ir.Undefined)
        scalar = context.cast(builder, args[0], value, dtype)
        return _shuffle(builder, builder.insert_element(empty, scalar, _INT(0)), [0] * LANES)

    return _Vector(dtype)(value), generate


@intrinsic
def lane_sum(_: Any, vector: Any) -> Any:
    """Return the sum of a vector's lanes."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        value = args[0]
        half = LANES // 2
        while half:
            low = list(range(half))
            high = list(range(half, 2 * half))
            value = builder.fadd(_shuffle(builder, value, low), _shuffle(builder, value, high))
            half = half // 2
        return builder.extract_element(value, _INT(0))

    return vector.dtype(vector), generate


@intrinsic
def any_less(_: Any, first: Any, second: Any) -> Any:
    """Return whether first < second in any lane."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        bits = ir.IntType(LANES)
        return builder.icmp_unsigned("!=", builder.bitcast(builder.fcmp_ordered("<", *args), bits), bits(0))

    return types.boolean(first, first), generate


@intrinsic
def if_less(_: Any, first: Any, second: Any, then: Any, otherwise: Any) -> Any:
    """Return, lane by lane, `then` if first < second, and `otherwise` if not."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.select(builder.fcmp_ordered("<", *args[:2]), *args[2:])

    return first(first, first, first, first), generate


def _lanewise(name: str) -> Any:
    """Return an intrinsic that applies LLVM's own function `name` to each lane of a float32 vector."""

    @intrinsic
    def apply(_: Any, vector: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
            kind = ir.FunctionType(args[0].type, [args[0].type])
            full_name = f"llvm.{name}.v{LANES}f32"
            return builder.call(
                builder.module.globals.get(full_name) or ir.Function(builder.module, kind, full_name), args
            )

        return (vector(vector), generate) if vector == _Vector(types.float32) else None

    return apply


square_root = _lanewise("sqrt")
absolute = _lanewise("fabs")


def _define(operators: tuple[Callable[..., Any], ...], instruction: str) -> None:
    """Make these Python operators work on two vectors, by the LLVM `instruction`."""

    def typer(first: Any, second: Any) -> Any:
        return first if isinstance(first, _Vector) and first == second else None

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return getattr(builder, instruction)(*args, flags=_CONTRACT)

    for each in operators:
        type_callable(each)(lambda context: typer)
        lower_builtin(each, _Vector, _Vector)(generate)


_define((operator.add, operator.iadd), "fadd")
_define((operator.sub, operator.isub), "fsub")
_define((operator.mul, operator.imul), "fmul")
_define((operator.truediv,), "fdiv")
