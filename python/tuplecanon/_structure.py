"""Hom, Aut, composition factors and series, and the objects of the paper of Qiao and Sun."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _native
from ._objects import Action, Packed, arrays, decode, decode_pair, encode, unpack
from ._systems import System


@dataclass(frozen=True, eq=False)
class Morphism:
    """A homomorphism from A to B: `left * B[k] == A[k] * right`."""

    maps: list[Any]
    """The matrix at each vertex: one under conjugation, and two under the left-right action."""

    @property
    def left(self) -> Any:
        return self.maps[0]

    @property
    def right(self) -> Any:
        return self.maps[-1]


class _Maps:
    def __init__(self, native: _native.Maps, system: System) -> None:
        self._native, self._system = native, system

    def _morphism(self, packed: Packed) -> Morphism:
        return Morphism(unpack(packed, self._system))

    def random(self, seed: int | None = None) -> Morphism:
        """A uniformly random member."""
        return self._morphism(self._native.random(seed))


class Hom(_Maps):
    """The result of `hom`."""

    @property
    def dim(self) -> int:
        return self._native.size()

    @cached_property
    def basis(self) -> list[Morphism]:
        """It is one of many, and may differ between releases."""
        return list(map(self._morphism, self._native.members()))

    def __repr__(self) -> str:
        return f"<Hom of dimension {self.dim}>"


class AutomorphismGroup(_Maps):
    """The result of `automorphisms`."""

    @property
    def order(self) -> int:
        return self._native.size()

    @cached_property
    def generators(self) -> list[Morphism]:
        return list(map(self._morphism, self._native.members()))

    def __repr__(self) -> str:
        bits = self.order.bit_length()
        return f"<AutomorphismGroup of order {self.order if bits < 200 else f'about 2^{bits}'}>"


def hom(a: Any, b: Any, field: Any = None, action: Action | None = None) -> Hom:
    """Hom(a, b), for tuples or for representations of one quiver. The shapes may differ.

    >>> from tuplecanon import hom
    >>> hom([[[1]]], [[[1, 1], [0, 1]]], field=2, action="conjugation").basis[0].maps
    [[[0, 1]]]
    """
    first, second, action = decode_pair(a, b, field, action)
    return Hom(_native.hom(first.native, second.native, action), first.system)


def automorphisms(matrices: Any, field: Any = None, action: Action | None = None) -> AutomorphismGroup:
    """The automorphism group. Under congruence it is the group of isometries.

    >>> from tuplecanon import automorphisms
    >>> automorphisms([[[0, 1], [-1, 0]]], field=3, action="congruence")
    <AutomorphismGroup of order 24>
    """
    native, system, stated, _ = decode(matrices, field)
    return AutomorphismGroup(_native.automorphisms(native, action or stated), system)


def is_irreducible(matrices: Any, field: Any = None) -> bool:
    """Whether square matrices have exactly two common invariant subspaces.

    >>> from tuplecanon import is_absolutely_irreducible, is_irreducible
    >>> is_irreducible([[[0, 1], [1, 1]]], field=2), is_absolutely_irreducible([[[0, 1], [1, 1]]], field=2)
    (True, False)
    """
    return _native.is_irreducible(decode(matrices, field).native, False)


def is_absolutely_irreducible(matrices: Any, field: Any = None) -> bool:
    """Whether the module is irreducible over every extension field."""
    return _native.is_irreducible(decode(matrices, field).native, True)


@dataclass(frozen=True, eq=False)
class CompositionFactor:
    """An irreducible module, in its canonical form under conjugation."""

    matrices: Any
    dim: int
    multiplicity: int
    degree: int
    """The degree of its endomorphism field."""
    digest: str


def composition_factors(matrices: Any, field: Any = None) -> list[CompositionFactor]:
    """The composition factors of the module on which square matrices act from the right.

    >>> from tuplecanon import composition_factors
    >>> [(f.matrices, f.multiplicity) for f in composition_factors([[[1, 1], [0, 1]]], field=2)]
    [([[[1]]], 2)]
    """
    native, system, _, _ = decode(matrices, field)
    return [
        CompositionFactor(encode(own, system), (own.shape() or (0, 0))[1], multiplicity, degree, digest)
        for own, multiplicity, degree, digest in _native.composition_factors(native)
    ]


@dataclass(frozen=True, eq=False)
class Series:
    """A chain of submodules, with both ends."""

    submodules: list[Any]
    """A basis of each, in reduced echelon form. Vectors are rows."""
    layers: list[int]
    """The dimensions of the layers."""


def _series(value: Any, field: Any, socle: bool) -> Series:
    native, system, _, _ = decode(value, field)
    bases, layers = _native.series(native, socle)
    return Series(unpack(bases, system), layers)


def socle_series(matrices: Any, field: Any = None) -> Series:
    """0, soc V, soc² V, …, V.

    >>> from tuplecanon import socle_series
    >>> socle_series([[[1, 1], [0, 1]]], field=2)
    Series(submodules=[[], [[0, 1]], [[1, 0], [0, 1]]], layers=[1, 1])
    """
    return _series(matrices, field, True)


def radical_series(matrices: Any, field: Any = None) -> Series:
    """V, rad V, rad² V, …, 0."""
    return _series(matrices, field, False)


def dual_module(matrices: Any, field: Any = None) -> Any:
    """The inverse transposes of invertible matrices."""
    native, system, _, _ = decode(matrices, field)
    return encode(_native.dual_module(native), system)


@dataclass(frozen=True, eq=False)
class InvariantForms:
    """Bases of the spaces of Gram matrices B with `A[k] * B * A[k]^T == B`."""

    all: list[Any]
    symmetric: list[Any]
    alternating: list[Any]


def invariant_forms(matrices: Any, field: Any = None) -> InvariantForms:
    """The bilinear forms that invertible matrices preserve.

    >>> from tuplecanon import invariant_forms
    >>> forms = invariant_forms([[[1, 1], [0, 1]], [[1, 0], [1, 1]]], field=5)
    >>> len(forms.symmetric), len(forms.alternating)
    (0, 1)
    """
    native, system, _, _ = decode(matrices, field)
    return InvariantForms(*(unpack(basis, system) for basis in _native.invariant_forms(native)))


@dataclass(frozen=True, eq=False)
class FrobeniusForm:
    """`basis * A == matrix * basis`, and `matrix` is a sum of companion matrices."""

    matrix: Any
    basis: Any
    invariant_factors: list[list[Any]]
    """The coefficients of each, from the constant term up. Each divides the next."""


def frobenius_form(matrix: Any, field: Any = None) -> FrobeniusForm:
    """The Frobenius form of one square matrix.

    >>> from tuplecanon import frobenius_form
    >>> frobenius_form([[1, 0], [0, 2]], field=5).invariant_factors
    [[2, 2, 1]]
    """
    native, system, _, _ = decode([matrix], field)
    pair, factors = _native.frobenius_form(native)
    form, basis = unpack(pair, system)
    return FrobeniusForm(form, basis, [list(map(system.element, f[0].tolist())) for f in arrays(factors, system.field)])


@dataclass(frozen=True, eq=False)
class IbcSpace:
    """The space V_B of an IBC-tuple B, a tuple that corresponds to an indecomposable block."""

    representative: Any
    dim: int
    parameters: list[int]
    """For each row of B, the number of the row tuple space that it spans."""
    multiplicity: int
    degree: int


@dataclass(frozen=True, eq=False)
class Hierarchy:
    """The objects that the algorithm of Qiao and Sun builds, under the names of the Rust library."""

    row_tuple_spaces: list[Any]
    levels: list[range]
    row_vector_spaces: list[Any]
    ibc_spaces: list[IbcSpace]


def hierarchy(matrices: Any, field: Any = None, action: Action | None = None) -> Hierarchy:
    """Runs the algorithm of Qiao and Sun, at the cost of a form by `method="hierarchical"`.

    >>> from tuplecanon import hierarchy
    >>> [space.multiplicity for space in hierarchy([[[1, 0], [0, 1]]], field=2, action="left-right").ibc_spaces]
    [2]
    """
    native, system, stated, _ = decode(matrices, field)
    tuples, levels, vectors, spaces = _native.hierarchy(native, action or stated)
    return Hierarchy(
        [encode(basis, system) for basis in tuples],
        [range(*level) for level in levels],
        unpack(vectors, system),
        [IbcSpace(encode(own, system), dim, parameters, m, degree) for own, dim, parameters, m, degree in spaces],
    )
