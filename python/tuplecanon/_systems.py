"""The systems that users' matrices come from. Each turns indices back into objects of its own.

The other systems are never imported here before the user has done so.
"""

from __future__ import annotations

import operator
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from numpy.typing import NDArray

from ._native import Field

Indices = NDArray[Any]
"""An array of `int64`, or of Python's integers."""


def is_instance(value: object, module: str, name: str) -> bool:
    """Whether the value is of a class that may not be installed."""
    kind = getattr(sys.modules.get(module), name, None)
    return kind is not None and isinstance(value, kind)


def type_name(value: object) -> str:
    return type(value).__name__


@dataclass(frozen=True)
class System:
    """NumPy, and the base of the other systems."""

    field: Field

    def matrix(self, indices: Indices) -> Any:
        # A sum of 2^15 products of residues below 2^24 fits int64. Larger ones would overflow in silence.
        if self.field.degree == 1 and self.field.order > 1 << 24:
            return indices.astype(object)
        return indices

    def matrices(self, indices: Indices) -> Any:
        """A tuple of matrices, from a three-dimensional array."""
        return [self.matrix(matrix) for matrix in indices]

    def element(self, index: int) -> Any:
        return index

    def index(self, element: Any) -> int:
        raise TypeError(f"an entry of type {type_name(element)} is no element of {self.field}")


class Array(System):
    """NumPy, with a tuple as one three-dimensional array."""

    def matrices(self, indices: Indices) -> Any:
        return self.matrix(indices)


class Lists(System):
    """Nested lists of indices."""

    def matrix(self, indices: Indices) -> Any:
        return indices.tolist()


@dataclass(frozen=True)
class ElementLists(System):
    """Nested lists of another system's elements."""

    of: System

    def matrix(self, indices: Indices) -> Any:
        return [[self.element(index) for index in row] for row in indices.tolist()]

    def element(self, index: int) -> Any:
        return self.of.element(index)


@dataclass(frozen=True)
class Galois(System):
    """The package galois, whose integers are our indices."""

    array_type: Any

    def matrix(self, indices: Indices) -> Any:
        return self.array_type(indices) if indices.size else self.array_type.Zeros(indices.shape)

    def element(self, index: int) -> Any:
        return self.array_type(index)

    def index(self, element: Any) -> int:
        return int(element)


class GaloisArray(Galois):
    """galois, with a tuple as one three-dimensional array."""

    def matrices(self, indices: Indices) -> Any:
        return self.matrix(indices)


@dataclass(frozen=True)
class Sage(System):
    ring: Any

    def matrix(self, indices: Indices) -> Any:
        from sage.matrix.constructor import matrix

        entries = indices.ravel().tolist()
        if self.field.degree > 1:
            elements = {index: self.element(index) for index in set(entries)}
            entries = [elements[index] for index in entries]
        return matrix(self.ring, *indices.shape, entries)

    def element(self, index: int) -> Any:
        return self.ring(index) if self.field.degree == 1 else self.ring.from_integer(index)

    def index(self, element: Any) -> int:
        return int(element) if self.field.degree == 1 else _index(element.polynomial().list(), self.field)


class FlintWord(System):
    """python-flint's `nmod_mat`."""

    def matrix(self, indices: Indices) -> Any:
        import flint

        rows, cols = indices.shape
        return flint.nmod_mat(rows, cols, indices.ravel().tolist(), self.field.order)

    def element(self, index: int) -> Any:
        import flint

        return flint.nmod(index, self.field.order)

    def index(self, element: Any) -> int:
        return int(element)


class FlintPrime(System):
    """python-flint's `fmpz_mod_mat`."""

    def matrix(self, indices: Indices) -> Any:
        import flint

        rows, cols = indices.shape
        return flint.fmpz_mod_mat(rows, cols, indices.ravel().tolist(), flint.fmpz_mod_ctx(self.field.order))

    def element(self, index: int) -> Any:
        import flint

        return flint.fmpz_mod_ctx(self.field.order)(index)

    def index(self, element: Any) -> int:
        # An element shows its modulus only by what it can be added to.
        return int(element + self.element(0))


@dataclass(frozen=True)
class FlintExtension(System):
    """python-flint's `fq_default`, which has no matrices: they are nested lists."""

    context: Any

    def matrix(self, indices: Indices) -> Any:
        return ElementLists(self.field, self).matrix(indices)

    def element(self, index: int) -> Any:
        p = self.field.characteristic
        return self.context([index // p**power % p for power in range(self.field.degree)])

    def index(self, element: Any) -> int:
        return _index((element + self.context.zero()).to_list(), self.field)

    def __reduce__(self) -> tuple[Any, ...]:
        return _flint_extension, (self.field, str(self.context.gen()))


def _flint_extension(field: Field, variable: str) -> FlintExtension:
    import flint

    modulus = flint.fmpz_mod_poly_ctx(field.characteristic)(list(field.modulus or [0, 1]))
    return FlintExtension(field, flint.fq_default_ctx(modulus=modulus, var=variable if field.modulus else "z"))


def _index(coefficients: Sequence[Any], field: Field) -> int:
    p = field.characteristic
    return sum(int(c) * p**power for power, c in enumerate(coefficients))


@lru_cache(maxsize=64)
def field_of(order: int | str, modulus: tuple[int, ...] | None = None) -> Field:
    return Field(order, None if modulus is None else list(modulus))


def _extension(order: Any, coefficients: Sequence[Any]) -> Field:
    return field_of(int(order), tuple(map(int, coefficients)) if len(coefficients) > 2 else None)


def prime_field(modulus: Any) -> Field:
    """The integers modulo 9 are not GF(9)."""
    try:
        if (field := field_of(int(modulus))).degree == 1:
            return field
    except ValueError:
        pass
    raise ValueError(f"the integers modulo {modulus} are no field of at most 4096 bits")


_GALOIS: dict[Any, Galois] = {}
"""galois itself keeps each of its fields for good."""


def galois_system(array_type: Any) -> Galois:
    if array_type not in _GALOIS:
        modulus = array_type.irreducible_poly.coeffs.tolist()[::-1]
        _GALOIS[array_type] = Galois(_extension(array_type.order, modulus), array_type)
    return _GALOIS[array_type]


def sage_system(ring: Any) -> Sage:
    if is_instance(ring, "sage.rings.finite_rings.integer_mod_ring", "IntegerModRing_generic"):
        return Sage(prime_field(ring.order()), ring)
    if is_instance(ring, "sage.rings.finite_rings.finite_field_base", "FiniteField"):
        return Sage(_extension(ring.order(), ring.modulus().list()), ring)
    raise ValueError(f"the entries lie in {ring}, which is no finite field made by GF: use change_ring(GF(q))")


def system_of_field(field: Any) -> System:
    """The system that a `field=` argument names."""
    if isinstance(field, Field):
        return System(field)
    if isinstance(field, str):
        return System(field_of(field))
    if isinstance(field, type) and issubclass(field, getattr(sys.modules.get("galois"), "FieldArray", ())):
        return galois_system(field)
    if is_instance(field, "sage.structure.parent", "Parent"):
        return sage_system(field)
    if is_instance(field, "flint", "fmpz_mod_ctx"):
        return FlintPrime(prime_field(field.modulus()))
    if is_instance(field, "flint", "fq_default_ctx"):
        return FlintExtension(_extension(field.order(), field.modulus().coeffs()), field)
    if hasattr(type(field), "__index__"):
        return System(field_of(operator.index(field)))
    raise TypeError(f"a field is an order, a Field, or a field of Sage, galois or python-flint, not {type_name(field)}")
