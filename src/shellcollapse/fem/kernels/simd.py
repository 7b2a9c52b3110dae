"""The processor's vector registers as Numba types. No other module speaks to LLVM.

Pack   A number for each of four elements. It takes + - * / and comparisons like a float, so the
       element's equations are written once, as for one element, and run for four. To the type
       checker it is a float, and the Mask that a comparison gives is a bool.
Table  A small array of packs, or of tuples of packs, whose shape is known to the compiler.
Lanes  Eight neighbouring floats of an array, for the products of the matrix solver.

Arrays must be C-contiguous. No index is checked, and none may be negative.
"""

import math
import operator
from collections.abc import Callable
from typing import Any, NewType, Protocol, TypeVar, cast

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.codegen import get_host_cpu_features
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import intrinsic, lower_builtin, models, register_model

from shellcollapse._arrays import Floats

Pack = float
Mask = bool
Four = tuple[int, int, int, int]  # a row of some array for each element of a pack
Lanes = NewType("Lanes", object)
Item = TypeVar("Item")
MANY_REGISTERS = "+avx512f" in get_host_cpu_features()
"""Whether twelve Lanes fit in the registers. It may change the speed, but never a result."""


class Table(Protocol[Item]):
    def __getitem__(self, index: int | tuple[int, ...]) -> Item: ...
    def __setitem__(self, index: int | tuple[int, ...], item: Item) -> None: ...


class _Register(types.Type):  # type: ignore[misc]
    pass


class _Table(types.Type):  # type: ignore[misc]
    def __init__(self, item: Any, shape: tuple[int, ...]) -> None:
        self.item, self.shape = item, shape
        self.n_packs = math.prod(shape)
        while isinstance(item, types.UniTuple):
            self.n_packs, item = self.n_packs * item.count, item.dtype
        super().__init__(f"Table({self.item}, {shape})")


_FLOAT, _INT, _DOUBLE, _INDEX = types.float64, types.int64, ir.DoubleType(), ir.IntType(32)
_PACK, _MASK, _LANES = _Register("Pack"), _Register("Mask"), _Register("Lanes")
_FOUR, _EIGHT = ir.VectorType(_DOUBLE, 4), ir.VectorType(_DOUBLE, 8)
_MACHINE = {_PACK: _FOUR, _MASK: ir.VectorType(ir.IntType(1), 4), _LANES: _EIGHT}
register_model(_Register)(lambda known, kind: models.PrimitiveModel(known, kind, _MACHINE[kind]))
register_model(_Table)(
    lambda known, kind: models.PrimitiveModel(
        known, kind, known.lookup(kind.item).get_value_type().as_pointer()
    )
)


def _filled(builder: Any, value: Any, vector: Any = _FOUR) -> Any:
    """Emit a vector with a float in every lane; a vector stays as it is."""
    if value.type == vector:
        return value
    first = builder.insert_element(vector(ir.Undefined), value, _INDEX(0))
    return builder.shuffle_vector(first, first, ir.VectorType(_INDEX, vector.count)(None))


def _call(builder: Any, name: str, result: Any, *args: Any, **options: Any) -> Any:
    kind = ir.FunctionType(result, [arg.type for arg in args])
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), args, **options)


def _overload(operation: Any, typed: Any, forms: tuple[Any, ...], lower: Any) -> None:
    """Give an operator a meaning. `typed` returns its signature for argument types, or None."""
    template = {"generic": lambda _, args, keywords: typed(*args)}
    infer_global(operation)(type("Template", (AbstractTemplate,), template))
    for form in forms:
        lower_builtin(operation, *form)(lower)


def _operator(operation: Any, result: Any, forms: tuple[Any, ...], emit: Any) -> None:
    _overload(
        operation,
        lambda *args: result(*args) if args in forms else None,
        forms,
        lambda context, builder, signature, args: emit(builder, *args),
    )


def _arithmetic(name: str) -> Any:
    return lambda b, x, y: getattr(b, name)(_filled(b, x), _filled(b, y), flags=("contract", "nsz"))


def _comparison(sign: str) -> Any:
    return lambda b, x, y: b.fcmp_ordered(sign, _filled(b, x), _filled(b, y))


_MIXED = ((_PACK, _PACK), (_PACK, _FLOAT), (_FLOAT, _PACK))
_operator(operator.add, _PACK, _MIXED, _arithmetic("fadd"))
_operator(operator.iadd, _PACK, _MIXED, _arithmetic("fadd"))
_operator(operator.sub, _PACK, _MIXED, _arithmetic("fsub"))
_operator(operator.isub, _PACK, _MIXED, _arithmetic("fsub"))
_operator(operator.mul, _PACK, _MIXED, _arithmetic("fmul"))
_operator(operator.truediv, _PACK, _MIXED, _arithmetic("fdiv"))
_operator(operator.neg, _PACK, ((_PACK,),), lambda builder, x: builder.fneg(x))
_operator(operator.lt, _MASK, _MIXED, _comparison("<"))
_operator(operator.gt, _MASK, _MIXED, _comparison(">"))
_operator(operator.and_, _MASK, ((_MASK, _MASK),), lambda builder, x, y: builder.and_(x, y))
_operator(operator.or_, _MASK, ((_MASK, _MASK),), lambda builder, x, y: builder.or_(x, y))


def _simple(signature: Any, emit: Any) -> Any:
    """Return an intrinsic's answer to Numba, for code that needs only the builder and values."""
    return signature, lambda context, builder, _, args: emit(builder, *args)


def _spread(_: Any, value: Any) -> Any:
    return _simple(_PACK(_FLOAT), _filled)


def _root(_: Any, value: Any) -> Any:
    return _simple(_PACK(_PACK), lambda b, x: _call(b, "llvm.sqrt.v4f64", _FOUR, x))


def _where(_: Any, mask: Any, yes: Any, no: Any) -> Any:
    return _simple(
        _PACK(_MASK, yes, no), lambda b, m, x, y: b.select(m, _filled(b, x), _filled(b, y))
    )


def _anywhere(_: Any, mask: Any) -> Any:
    bits = ir.IntType(4)
    return _simple(
        types.boolean(_MASK), lambda b, m: b.icmp_unsigned("!=", b.bitcast(m, bits), bits(0))
    )


def _in_lane(_: Any, pack: Any, lane: Any) -> Any:
    return _simple(_FLOAT(_PACK, _INT), ir.IRBuilder.extract_element)


def _with_lane(_: Any, pack: Any, value: Any, lane: Any) -> Any:
    return _simple(_PACK(_PACK, _FLOAT, _INT), ir.IRBuilder.insert_element)


spread = cast(Callable[[float], Pack], intrinsic(_spread))
root = cast(Callable[[Pack], Pack], intrinsic(_root))
where = cast(Callable[[Mask, Pack, Pack], Pack], intrinsic(_where))
anywhere = cast(Callable[[Mask], bool], intrinsic(_anywhere))
in_lane = cast(Callable[[Pack, int], float], intrinsic(_in_lane))
with_lane = cast(Callable[[Pack, float, int], Pack], intrinsic(_with_lane))
"""Return the pack with a new value in one lane."""


def _indexing(table: Any, index: Any, *item: Any) -> Any:
    if not isinstance(table, _Table) or len(table.shape) != getattr(index, "count", 1):
        return None
    index = types.UniTuple(_INT, len(table.shape)) if len(table.shape) > 1 else _INT
    return types.void(table, index, table.item) if item else table.item(table, index)


def _index(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    shape, (start, index, *item) = signature.args[0].shape, args
    for axis, i in enumerate(cgutils.unpack_tuple(builder, index) if shape[1:] else [index]):
        start = builder.gep(start, [builder.mul(i, i.type(math.prod(shape[axis + 1 :])))])
    if not item:
        return builder.load(start)
    builder.store(item[0], start)
    return context.get_dummy_value()


_overload(operator.getitem, _indexing, ((_Table, types.Any),), _index)
_overload(operator.setitem, _indexing, ((_Table, types.Any, types.Any),), _index)


def _zero(builder: Any, kind: Any, start: Any) -> Any:
    cgutils.memset(builder, start, ir.IntType(64)(32 * kind.n_packs), 0)
    return start


def _table(_: Any, like: Any, *shape: Any) -> Any:
    kind = _Table(like, tuple(size.literal_value for size in shape))

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        start = cgutils.alloca_once(builder, args[0].type, math.prod(kind.shape))
        return _zero(builder, kind, start)

    return kind(like, types.StarArgTuple.from_types(shape)), emit


def _clear(_: Any, table: Any) -> Any:
    return _simple(table(table), lambda builder, start: _zero(builder, table, start))


def _one_of(_: Any, table: Any, place: Any, lane: Any) -> Any:
    floats = ir.ArrayType(_DOUBLE, 4).as_pointer()
    return _simple(
        _FLOAT(table, _INT, _INT), lambda b, start, *at: b.load(b.gep(b.bitcast(start, floats), at))
    )


def _in_rows(context: Any, builder: Any, signature: Any, args: Any, place: Any) -> list[Any]:
    """Emit a pointer to one place in each of four rows; args are the array and the rows."""
    array = context.make_array(signature.args[0])(context, builder, args[0])
    start, stride = builder.gep(array.data, [place]), builder.extract_value(array.strides, 0)
    start = builder.bitcast(start, cgutils.voidptr_t)
    return [
        builder.bitcast(builder.gep(start, [builder.mul(row, stride)]), array.data.type)
        for row in cgutils.unpack_tuple(builder, args[1])
    ]


def _collected(context: Any, builder: Any, signature: Any, args: Any, place: Any) -> Any:
    pack = _FOUR(ir.Undefined)
    for lane, pointer in enumerate(_in_rows(context, builder, signature, args, place)):
        pack = builder.insert_element(pack, builder.load(pointer), _INDEX(lane))
    return pack


def _collect(_: Any, array: Any, rows: Any, place: Any) -> Any:
    return _PACK(array, rows, _INT), lambda c, b, s, args: _collected(c, b, s, args, args[2])


def _deal(_: Any, array: Any, rows: Any, place: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        for lane, pointer in enumerate(_in_rows(context, builder, signature, args, args[2])):
            builder.store(builder.extract_element(args[3], _INDEX(lane)), pointer)

    return types.void(array, rows, _INT, _PACK), emit


def _unpack(_: Any, array: Any, offset: Any, table: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        source = _address(context, builder, signature, args, _FOUR)
        packs = builder.bitcast(args[2], _FOUR.as_pointer())
        with cgutils.for_range(builder, ir.IntType(64)(table.n_packs)) as loop:
            pack = builder.load(builder.gep(source, [loop.index]), align=8)
            builder.store(pack, builder.gep(packs, [loop.index]))
        return builder.add(args[1], args[1].type(4 * table.n_packs))

    return _INT(array, _INT, table), emit


table = cast(Callable[..., Table[Any]], intrinsic(prefer_literal=True)(_table))
"""table(like, *shape) holds zeros of like's type, and ends with the function that makes it."""
clear = cast(Callable[[Table[Any]], object], intrinsic(_clear))
one_of = cast(Callable[[Table[Any], int, int], float], intrinsic(_one_of))
"""Read the number at a place and a lane. Places, here and below, count in C order."""
collect = cast(Callable[[Floats, Four, int], Pack], intrinsic(_collect))
"""Read the number at one place in each of four rows of an array."""
deal = cast(Callable[[Floats, Four, int, Pack], None], intrinsic(_deal))
"""Write them there."""
unpack = cast(Callable[[Floats, int, Table[Any]], int], intrinsic(_unpack))
"""Fill a table from the packs that lie end to end from an offset, and return where they end."""


def _address(context: Any, builder: Any, signature: Any, args: Any, target: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, args[0]).data
    return builder.bitcast(builder.gep(data, [args[1]]), target.as_pointer())


def _load(_: Any, array: Any, offset: Any) -> Any:
    return _LANES(array, _INT), lambda c, b, s, args: b.load(
        _address(c, b, s, args, _EIGHT), align=8
    )


def _store(_: Any, array: Any, offset: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        builder.store(args[2], _address(context, builder, signature, args, _EIGHT), align=8)

    return types.void(array, _INT, _LANES), emit


def _copy_four(_: Any, source: Any, target: Any, offset: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        ends = (_address(context, builder, signature, (one, args[2]), _FOUR) for one in args[:2])
        builder.store(builder.load(next(ends), align=8), next(ends), align=8)

    return types.void(source, source, _INT), emit


def _prefetch(_: Any, array: Any, offset: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        pointer = _address(context, builder, signature, args, ir.IntType(8))
        _call(builder, "llvm.prefetch.p0", ir.VoidType(), pointer, _INDEX(1), _INDEX(3), _INDEX(1))

    return types.void(array, _INT), emit


def _peek(_: Any, array: Any, offset: Any) -> Any:
    return _FLOAT(array, _INT), lambda c, b, s, args: b.load(_address(c, b, s, args, _DOUBLE))


def _zeros(_: Any) -> Any:
    return _LANES(), lambda *_: _EIGHT([0.0] * 8)


def _add_scaled(_: Any, total: Any, factor: Any, value: Any) -> Any:
    def emit(builder: Any, total: Any, factor: Any, value: Any) -> Any:
        factors = _filled(builder, factor, _EIGHT)
        return _call(builder, "llvm.fmuladd.v8f64", _EIGHT, factors, value, total)

    return _simple(_LANES(_LANES, _FLOAT, _LANES), emit)


def _first_lanes(_: Any, value: Any, count: Any) -> Any:
    def emit(builder: Any, value: Any, count: Any) -> Any:
        numbers = ir.VectorType(count.type, 8)
        kept = builder.icmp_signed("<", numbers(list(range(8))), _filled(builder, count, numbers))
        return builder.select(kept, value, _EIGHT([0.0] * 8))

    return _simple(_LANES(_LANES, _INT), emit)


def _add_products(_: Any, total: Any, left: Any, right: Any) -> Any:
    return _simple(
        _LANES(_LANES, _LANES, _LANES),
        lambda b, total, left, right: _call(b, "llvm.fmuladd.v8f64", _EIGHT, left, right, total),
    )


def _lane_sum(_: Any, value: Any) -> Any:
    def emit(builder: Any, value: Any) -> Any:
        name = "llvm.vector.reduce.fadd.v8f64"
        return _call(builder, name, _DOUBLE, _DOUBLE(-0.0), value, fastmath=("reassoc",))

    return _simple(_FLOAT(_LANES), emit)


load = cast(Callable[[Floats, int], Lanes], intrinsic(_load))
"""Read eight floats from an offset, which counts floats whatever the array's shape."""
store = cast(Callable[[Floats, int, Lanes], None], intrinsic(_store))
copy_four = cast(Callable[[Floats, Floats, int], None], intrinsic(_copy_four))
"""Copy four floats at an offset from one array to another of its kind."""
prefetch = cast(Callable[[Floats, int], None], intrinsic(_prefetch))
"""Ask for the memory at an offset, which may lie outside the array, ahead of its use."""
peek = cast(Callable[[Floats, int], float], intrinsic(_peek))
"""Read one float, without Numba's test for a negative index."""
zeros = cast(Callable[[], Lanes], intrinsic(_zeros))
add_scaled = cast(Callable[[Lanes, float, Lanes], Lanes], intrinsic(_add_scaled))
"""Return total + factor * value."""
add_products = cast(Callable[[Lanes, Lanes, Lanes], Lanes], intrinsic(_add_products))
"""Return total + left * right."""
first_lanes = cast(Callable[[Lanes, int], Lanes], intrinsic(_first_lanes))
"""Return so many of the lanes, and zeros in the rest."""
lane_sum = cast(Callable[[Lanes], float], intrinsic(_lane_sum))
