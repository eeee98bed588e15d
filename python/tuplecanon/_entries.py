"""Takes one matrix of any system apart into its shape and its entries."""

from __future__ import annotations

import math
import numbers
import operator
from typing import Any, NamedTuple

import numpy as np

from . import _systems as systems
from ._native import check_shape
from ._systems import Indices, System, is_instance, type_name


class Entries(NamedTuple):
    shape: tuple[int, int]
    indices: Indices | list[int]
    """Row by row."""
    system: System | None
    """None if the entries are plain integers, which name no field."""


def of_array(array: Indices) -> Indices | list[int]:
    """The entries of an array of numbers, as contiguous `int64` if they fit."""
    if isinstance(array, np.ma.MaskedArray) and np.ma.is_masked(array):
        raise ValueError("some entries of the array are masked")
    array = np.asarray(array)
    # A view may be far larger than its memory.
    check_shape((1, 1, *array.shape)[-3:] if array.ndim > 1 else (1, 1, 1))
    kind = array.dtype.kind
    if kind == "f":
        # Such as those of np.eye. Above the precision of the type they may have been rounded.
        exact = (array == np.floor(array)) & (np.abs(array) < 2.0 ** min(np.finfo(array.dtype).nmant + 1, 53))
        if not exact.all():
            raise ValueError(f"the entry {array[~exact][0]} is a fraction, or too large to be exact: give integers")
    elif kind == "O" or kind == "u" and array.dtype.itemsize == 8 and array.size and array.max() >= 1 << 63:
        return [operator.index(entry) for entry in array.ravel().tolist()]
    elif kind not in "biu":
        raise TypeError(f"the entries must be integers, not of type {array.dtype}")
    return np.require(array, np.int64, ["C", "A"]).reshape(-1)


def of_matrix(matrix: Any, given: System | None) -> Entries:
    """`given` is the system of the `field=` argument."""
    if isinstance(matrix, (list, tuple)):
        return _of_rows(matrix, given)
    if isinstance(matrix, np.ndarray):
        if matrix.ndim != 2:
            raise ValueError(f"it is an array of shape {matrix.shape}, not a matrix: give a list of matrices")
        shape = matrix.shape[0], matrix.shape[1]
        if is_instance(matrix, "galois", "FieldArray"):
            return Entries(shape, of_array(matrix), systems.galois_system(type(matrix)))
        if matrix.dtype == object:
            return _of_rows(matrix.tolist(), given)._replace(shape=shape)
        return Entries(shape, of_array(matrix), None)
    if is_instance(matrix, "sage.structure.element", "MultiplicativeGroupElement") and hasattr(matrix, "matrix"):
        matrix = matrix.matrix()
    system: System
    if is_instance(matrix, "sage.structure.element", "Matrix"):
        system, entries = systems.sage_system(matrix.base_ring()), matrix.list()
        indices = list(map(int if system.field.degree == 1 else system.index, entries))
    elif is_instance(matrix, "flint", "nmod_mat") or is_instance(matrix, "flint", "fmpz_mod_mat"):
        kind = systems.FlintWord if is_instance(matrix, "flint", "nmod_mat") else systems.FlintPrime
        system, indices = kind(systems.prime_field(matrix.modulus())), list(map(int, matrix.entries()))
    else:
        raise TypeError(
            "a matrix is a list of rows, an array of NumPy or galois, or a matrix of Sage or python-flint over a "
            f"finite field, not {type_name(matrix)}"
        )
    return Entries((int(matrix.nrows()), int(matrix.ncols())), indices, system)


def _of_rows(rows: Any, given: System | None) -> Entries:
    entries: list[Any] = []
    for number, row in enumerate(rows):
        is_vector = (
            isinstance(row, np.ndarray) and row.ndim == 1 or is_instance(row, "sage.structure.element", "Vector")
        )
        if not (isinstance(row, (list, tuple, range)) or is_vector):
            raise TypeError(f"its row {number} is of type {type_name(row)}, not a list: give a list of matrices")
        if len(row) != len(rows[0]):
            raise ValueError(f"its rows are ragged: row {number} has {len(row)} entries, but row 0 has {len(rows[0])}")
        entries.extend(row)
    shape = len(rows), len(rows[0]) if rows else 0
    if set(map(type, entries)) <= {int}:
        return Entries(shape, entries, None)
    owners = [_owner(entry, given) for entry in entries]
    system = next(filter(None, owners), None)
    if system is None:
        return Entries(shape, list(map(_integer, entries)), None)
    indices = []
    for entry, owner in zip(entries, owners, strict=True):
        if owner is None:
            # Beside elements, as in [[a, 1], [0, -1]], an integer is a multiple of 1.
            indices.append(_integer(entry) % system.field.characteristic)
        elif owner.field == system.field:
            indices.append(owner.index(entry))
        else:
            raise ValueError(f"its entries lie in different fields, {system.field} and {owner.field}")
    return Entries(shape, indices, systems.ElementLists(system.field, system))


def _owner(entry: Any, given: System | None) -> System | None:
    """The system of a field's element, or None for a number."""
    if is_instance(entry, "galois", "FieldArray") and entry.ndim == 0:
        return systems.galois_system(type(entry))
    if is_instance(entry, "sage.structure.element", "Element"):
        return None if isinstance(entry, numbers.Real) else systems.sage_system(entry.parent())
    if is_instance(entry, "flint", "nmod"):
        return systems.FlintWord(systems.prime_field(entry.modulus()))
    for name, kind in ("fmpz_mod", systems.FlintPrime), ("fq_default", systems.FlintExtension):
        if is_instance(entry, "flint", name):
            if not isinstance(given, kind):
                raise ValueError(f"an {name} does not show its field: give its {name}_ctx as field=")
            return given
    return None


def _integer(entry: Any) -> int:
    if isinstance(entry, np.bool_):
        return int(entry)
    if isinstance(entry, (float, np.floating)):
        return int(of_array(np.array([entry]))[0])
    if isinstance(entry, numbers.Real) and not isinstance(entry, numbers.Integral):
        if isinstance(entry, numbers.Rational) and (whole := math.floor(entry)) == entry:
            return int(whole)
        raise ValueError(f"the entry {entry} is a fraction: give integers or elements of the field")
    if not hasattr(type(entry), "__index__"):
        raise TypeError(f"an entry must be an integer or an element of a finite field, not {type_name(entry)}")
    return operator.index(entry)
