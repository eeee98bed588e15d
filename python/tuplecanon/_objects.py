"""Users' tuples and representations on their way into Rust, and matrices on their way back."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain
from typing import Any, Literal, NamedTuple

import numpy as np

from . import _entries, _systems
from ._native import Field, Object
from ._systems import Indices, System, is_instance, type_name

Action = Literal["left-right", "conjugation", "congruence"]
Method = Literal["spin", "hierarchical"]
Packed = tuple[list[tuple[int, int]], bytes | list[int]]


class Arrow(NamedTuple):
    """An arrow of a quiver. Vectors are rows, so its matrix is dims[source] × dims[target]."""

    source: int
    target: int
    matrix: Any


@dataclass(frozen=True, eq=False)
class Representation:
    """A representation of a quiver, whose vertices count from 0.

    >>> from tuplecanon import Representation, canonical_form
    >>> path = Representation([1, 2, 1], [(0, 1, [[1, 0]]), (1, 2, [[0], [1]])], field=3)
    >>> [block.dims for block in canonical_form(path).blocks]
    [(0, 1, 1), (1, 1, 0)]
    """

    dims: Sequence[int]
    arrows: Sequence[tuple[int, int, Any]]
    field: Any = None
    name: str | None = None

    @property
    def matrices(self) -> list[Any]:
        """The matrix of each arrow."""
        return [matrix for _, _, matrix in self.arrows]


@dataclass(frozen=True, eq=False)
class Tuple:
    """Matrices together with what a file says of them. It is accepted wherever matrices are."""

    matrices: Any
    field: Any = None
    action: Action | None = None
    name: str | None = None
    shape: tuple[int, int] | None = None
    """The rows and columns, for when there are no matrices to show them."""


class Input(NamedTuple):
    """An object in Rust, the system that it came from, and what it states."""

    native: Object
    system: System
    action: Action | None = None
    name: str | None = None


class NoFieldError(ValueError):
    def __init__(self, message: str = "plain integers name no field: give its order as field=") -> None:
        super().__init__(message)


@lru_cache(maxsize=64, typed=True)
def _array_system(field: Any) -> System:
    return _systems.Array(_systems.system_of_field(field).field)


def decode(value: Any, field: Any = None) -> Input:
    """Any tuple of matrices, or a representation."""
    if type(value) is np.ndarray and value.ndim == 3 and type(field) in (int, Field) and value.dtype.kind == "i":
        # The common case, without a step that it does not need.
        system = _array_system(field)
        entries = value if value.dtype == np.int64 and value.flags.carray else _entries.of_array(value)
        return Input(Object.of_tuple(system.field, value.shape, entries), system)
    given = None if field is None else _systems.system_of_field(field)
    if isinstance(value, (Tuple, Representation)):
        if value.field is not None:
            given = _agreeing(_systems.system_of_field(value.field), given)
        if isinstance(value, Representation):
            return _representation(value, given)
        found = _tuple(value.matrices, given, value.shape)
        return found._replace(action=value.action or found.action, name=value.name)
    return _tuple(value, given, None)


def decode_pair(a: Any, b: Any, field: Any, action: Action | None) -> tuple[Input, Input, Action | None]:
    """Two operands over one field, which only one of them needs to name, and their action."""
    try:
        first = decode(a, field)
    except NoFieldError:
        second = decode(b, field)
        first = decode(a, second.system.field)
    else:
        second = decode(b, first.system.field if field is None else field)
    if action is None and len({first.action, second.action} - {None}) > 1:
        raise ValueError(f"the operands state different actions, {first.action} and {second.action}: give action=")
    return first, second, action or first.action or second.action


def _agreeing(system: System, other: System | None) -> System:
    if other is not None and other.field != system.field:
        raise ValueError(f"the fields are mixed: {system.field} and {other.field}")
    return system


def _tuple(value: Any, given: System | None, shape: tuple[int, int] | None) -> Input:
    system: System
    if is_instance(value, "sage.groups.matrix_gps.matrix_group", "MatrixGroup_base"):
        system = _agreeing(_systems.sage_system(value.base_ring()), given)
        n = int(value.degree())
        return _tuple(list(value.gens()), system, (n, n))._replace(action="conjugation")
    if isinstance(value, np.ndarray) and value.ndim == 3 and not (value.dtype == object and type(value) is np.ndarray):
        if is_instance(value, "galois", "FieldArray"):
            own = _agreeing(_systems.galois_system(type(value)), given)
            system = _systems.GaloisArray(own.field, type(value))
        elif given is None:
            raise NoFieldError
        else:
            system = _systems.Array(given.field)
        return Input(Object.of_tuple(system.field, value.shape, _entries.of_array(value)), system)
    if isinstance(value, (str, bytes, dict, set, frozenset)) or not isinstance(value, Iterable):
        raise TypeError(f"a tuple is a list of matrices, not {type_name(value)}")
    if hasattr(value, "nrows"):
        raise TypeError("this is one matrix: give a list of matrices, such as [A]")
    shapes, entries, system = _members(list(value), given)
    if isinstance(value, np.ndarray) and value.ndim == 3 and type(system) is System:
        system, shape = _systems.Array(system.field), (value.shape[1], value.shape[2])
    if shape is None and not shapes:
        raise ValueError("an empty list shows no shape: give Tuple([], shape=(rows, cols))")
    rows, cols = shape or shapes[0]
    if not (0 <= rows < 1 << 31 and 0 <= cols < 1 << 31):
        raise ValueError(f"the shape {rows}×{cols} is negative or far too large")
    for number, found in enumerate(shapes):
        if found != (rows, cols) and not found[0] == rows == 0:
            raise ValueError(f"matrix {number} is {found[0]}×{found[1]}, but must be {rows}×{cols}")
    return Input(Object.of_tuple(system.field, (len(shapes), rows, cols), entries), system)


def _representation(value: Representation, given: System | None) -> Input:
    dims = list(map(operator.index, value.dims))
    ends = [(operator.index(source), operator.index(target)) for source, target, _ in value.arrows]
    if any(not 0 <= dim < 1 << 31 for dim in dims):
        raise ValueError(f"the dimensions {dims} are negative or far too large")
    if any(not 0 <= vertex < len(dims) for vertex in chain(*ends)):
        raise ValueError(f"an arrow names a vertex that is not among the {len(dims)}, which count from 0")
    shapes, entries, system = _members(value.matrices, given)
    # An empty list does not show its columns.
    shapes = [(0, dims[target]) if shape == (0, 0) else shape for shape, (_, target) in zip(shapes, ends, strict=True)]
    return Input(Object.of_quiver(system.field, (dims, ends), shapes, entries), system, name=value.name)


def _members(matrices: list[Any], given: System | None) -> tuple[list[tuple[int, int]], Indices | list[int], System]:
    """The shapes, all the entries, and the system of the first matrix that names its field."""
    parts, system = [], None
    for number, matrix in enumerate(matrices):
        try:
            parts.append(part := _entries.of_matrix(matrix, given))
            if part.system is not None:
                system = _agreeing(system or part.system, part.system)
        except (TypeError, ValueError) as error:
            raise (TypeError if isinstance(error, TypeError) else ValueError)(f"matrix {number}: {error}") from None
    if system is not None:
        _agreeing(system, given)
        if isinstance(system, _systems.ElementLists):
            # The lists are written with elements, so an integer is a multiple of 1 in all of them.
            p = system.field.characteristic
            parts = [
                part if part.system else part._replace(indices=[int(i) % p for i in part.indices]) for part in parts
            ]
    elif given is None:
        raise NoFieldError
    elif not matrices:
        system = given
    else:
        system = (System if isinstance(matrices[0], np.ndarray) else _systems.Lists)(given.field)
    shapes, lists = [part.shape for part in parts], [part.indices for part in parts]
    if lists and all(isinstance(indices, np.ndarray) for indices in lists):
        return shapes, np.concatenate(lists), system
    return shapes, [*chain(*(part if isinstance(part, list) else part.tolist() for part in lists))], system


def _flat(packed: Packed, field: Field) -> Indices:
    entries = packed[1]
    if isinstance(entries, list):
        return np.array(entries, dtype=object)
    return np.frombuffer(entries, "<u8").astype(np.int64 if field.order <= 1 << 63 else object)


def arrays(packed: Packed, field: Field) -> list[Indices]:
    flat, start, result = _flat(packed, field), 0, []
    for rows, cols in packed[0]:
        result.append(flat[start : start + rows * cols].reshape(rows, cols))
        start += rows * cols
    return result


def unpack(packed: Packed, system: System) -> list[Any]:
    """Matrices of the user's system."""
    return [system.matrix(indices) for indices in arrays(packed, system.field)]


@dataclass(frozen=True)
class Stored:
    """The contents of an object in Rust, in a form that can be pickled."""

    packed: Packed
    shape: tuple[int, int, int] | None
    quiver: tuple[list[int], list[tuple[int, int]]] | None
    system: System

    @staticmethod
    def of(native: Object, system: System) -> Stored:
        return Stored(native.matrices(), native.shape(), native.quiver(), system)

    @property
    def dims(self) -> tuple[int, ...]:
        """The rows and columns of a tuple, or the dimensions of a representation."""
        return tuple(self.quiver[0]) if self.quiver else self.shape[1:] if self.shape else ()

    def value(self) -> Any:
        """A tuple of matrices of the user's system, or a `Representation` with such."""
        if self.quiver is None:
            return self.system.matrices(_flat(self.packed, self.system.field).reshape(self.shape))
        dims, ends = self.quiver
        arrows = [Arrow(*pair, matrix) for pair, matrix in zip(ends, unpack(self.packed, self.system), strict=True)]
        return Representation(tuple(dims), arrows, self.system.field)

    def native(self) -> Object:
        plain = replace(self, system=_systems.Array(self.system.field))
        return decode(plain.value(), self.system.field).native


def encode(native: Object, system: System) -> Any:
    return Stored.of(native, system).value()
