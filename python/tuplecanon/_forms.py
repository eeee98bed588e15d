"""Canonical forms and isomorphisms."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, total_ordering
from typing import Any, NamedTuple, cast

from . import _native, _picture
from ._native import Field
from ._objects import Action, Method, Packed, Representation, Stored, decode, decode_pair, encode, unpack
from ._systems import System


@dataclass(frozen=True, repr=False)
class Block:
    """One isomorphism type of indecomposable summand, which is its own canonical form."""

    _stored: Stored
    multiplicity: int
    """How many copies the form holds."""
    degree: int
    """The degree over the ground field of the endomorphism ring modulo its radical."""
    digest: str
    name: str | None
    """The classical name, for a block of one matrix or of a pencil."""

    @property
    def dims(self) -> tuple[int, ...]:
        """The rows and columns, or for a quiver the dimension at each vertex."""
        return self._stored.dims

    @property
    def matrices(self) -> Any:
        value = self._stored.value()
        return value.matrices if isinstance(value, Representation) else value

    def __hash__(self) -> int:
        return hash(self.digest)

    def __repr__(self) -> str:
        name = f", {self.name}" if self.name else ""
        return f"<Block {self.dims}, multiplicity {self.multiplicity}, degree {self.degree}{name}>"


class IsometryFactor(NamedTuple):
    """A classical group on `dim` dimensions over the extension of this `degree`, and the blocks that it moves."""

    kind: str
    dim: int
    degree: int
    blocks: list[int]


@total_ordering
class Digested:
    """Something that is compared, ordered and hashed by its digest."""

    @cached_property
    def digest(self) -> str:
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        return self.digest == other.digest if isinstance(other, Digested) else NotImplemented

    def __lt__(self, other: Digested) -> bool:
        return self.digest < other.digest if isinstance(other, Digested) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.digest)


class CanonicalForm(Digested):
    """The result of `canonical_form`. Two forms are equal exactly when their inputs are equivalent.

    Matrices are of the kind that the input had, and are converted when they are first asked for.
    """

    def __init__(self, native: _native.Form, system: System, method: Method) -> None:
        self._form = native
        self._system = system
        self._method = method

    @cached_property
    def _form(self) -> _native.Form:
        """A pickle holds no form of Rust. If one is needed after all, it is that of the canonical matrices."""
        return _native.canonical_form(self._stored.native(), self.action, self._method)

    @cached_property
    def _stored(self) -> Stored:
        return Stored.of(self._form.object(), self._system)

    @cached_property
    def _bases(self) -> Packed:
        return self._form.bases()

    @property
    def field(self) -> Field:
        return self._system.field

    @cached_property
    def action(self) -> Action | None:
        """None for the representation of a quiver."""
        return None if self._stored.quiver else cast(Action, self._form.action)

    @cached_property
    def scheme(self) -> str:
        """The name under which the form and the digest never change."""
        return self._form.scheme

    @cached_property
    def digest(self) -> str:
        """64 hex digits, the same as the command's."""
        return self._form.digest()

    @cached_property
    def matrices(self) -> Any:
        """The form itself: `left * A[k] == matrices[k] * right`."""
        return self.representation.matrices if self._stored.quiver else self._stored.value()

    @cached_property
    def representation(self) -> Representation:
        """The form of a quiver's representation, which is the input in the new `bases`."""
        if not self._stored.quiver:
            raise AttributeError("the form of a tuple has `matrices`, and no `representation`")
        return cast(Representation, self._stored.value())

    @cached_property
    def bases(self) -> list[Any]:
        """The new bases, one vector a row: `left` and `right`, or one for each vertex of a quiver."""
        return unpack(self._bases, self._system)

    @property
    def left(self) -> Any:
        """The new basis of the row side. It is one of many, and may differ between releases."""
        return self.bases[0]

    @property
    def right(self) -> Any:
        """The new basis of the column side: `left` under conjugation, its inverse transpose under congruence."""
        return self.bases[-1]

    @cached_property
    def blocks(self) -> list[Block]:
        """The types of the indecomposable summands, in the order of the diagonal."""
        return [
            Block(Stored.of(own, self._system), m, d, digest, name) for own, m, d, digest, name in self._form.blocks()
        ]

    @cached_property
    def isometry_factors(self) -> list[IsometryFactor]:
        """Under congruence, the classical groups that make up the isometry group."""
        return [IsometryFactor(*factor) for factor in self._form.isometry_factors()]

    @cached_property
    def end_dim(self) -> int:
        """The dimension of the endomorphism ring."""
        return self._form.end_dim()

    @cached_property
    def automorphism_count(self) -> int:
        """The order of the stabiliser in the acting group."""
        return self._form.automorphism_count()

    @cached_property
    def orbit_size(self) -> int:
        """How many tuples have this form."""
        return self._form.orbit_size()

    def __getstate__(self) -> dict[str, Any]:
        kept = "_system", "_method", "_stored", "_bases", "action", "scheme", "digest", "blocks", "end_dim"
        return {name: getattr(self, name) for name in kept}

    def __repr__(self) -> str:
        return f"<CanonicalForm {self._title()}, {self.digest[:12]}…>"

    def _title(self) -> str:
        copies = sum(block.multiplicity for block in self.blocks)
        return f"{self._stored.dims} over GF({self.field.order}), {self.action or 'quiver'}, summands: {copies}"

    def _repr_svg_(self) -> str:
        """The blocks along the diagonal, which Jupyter shows."""
        shapes = [(sum(b.dims), sum(b.dims)) if self._stored.quiver else (b.dims[0], b.dims[1]) for b in self.blocks]
        kinds = [(*shape, b.multiplicity, repr(b)[7:-1]) for shape, b in zip(shapes, self.blocks, strict=True)]
        return _picture.svg(self._title(), kinds)


def canonical_form(
    matrices: Any, field: Any = None, action: Action | None = None, *, method: Method = "spin"
) -> CanonicalForm:
    """The canonical form of a tuple of matrices, or of a quiver's `Representation`.

    `field` is needed only for plain integers. `action` is needed only for square matrices that do not state it.
    `method="hierarchical"` is the algorithm of Qiao and Sun, which is far slower and has digests of its own.

    >>> from tuplecanon import canonical_form
    >>> form = canonical_form([[[0, 1], [4, 4]]], field=5, action="conjugation")
    >>> form == canonical_form([[[4, 4], [1, 0]]], field=5, action="conjugation")
    True
    >>> form.end_dim, form.automorphism_count, form.orbit_size
    (2, 24, 20)
    """
    native, system, stated, _ = decode(matrices, field)
    return CanonicalForm(_native.canonical_form(native, action or stated, method), system, method)


class Witness(NamedTuple):
    """A change of basis from A to B: `left * A[k] == B[k] * right`."""

    left: Any
    right: Any


def isomorphism(a: Any, b: Any, field: Any = None, action: Action | None = None) -> Any:
    """A `Witness` from a to b, or None if they are not equivalent. For quivers it is a basis for each vertex.

    >>> import numpy as np
    >>> from tuplecanon import isomorphism
    >>> a, b = np.array([[[1, 1], [0, 1]]]), np.array([[[1, 0], [3, 1]]])
    >>> left, right = isomorphism(a, b, field=7, action="conjugation")
    >>> bool((left @ a % 7 == b @ right % 7).all())
    True
    """
    first, second, action = decode_pair(a, b, field, action)
    packed = _native.isomorphism(first.native, second.native, action)
    if packed is None:
        return None
    bases = unpack(packed, first.system)
    return bases if isinstance(a, Representation) else Witness(*bases)


def random_equivalent(
    matrices: Any, field: Any = None, action: Action | None = None, *, seed: int | None = None
) -> Any:
    """A uniformly random equivalent tuple or representation. What a seed gives may differ between releases."""
    native, system, stated, _ = decode(matrices, field)
    return encode(_native.random_equivalent(native, action or stated, seed), system)
