"""Tuples as representations of quivers, and the digest."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from hashlib import sha256
from typing import Literal

from fields import Field, Row
from matrices import Matrix, triangular, zeros

Action = Literal["conjugation", "left-right", "congruence", "quiver"]


@dataclass(frozen=True)
class Representation:
    """Conjugation and congruence have loops on vertex 0. Left-right has arrows from vertex 0 to 1."""

    field: Field
    action: Action
    dims: list[int]
    arrows: list[tuple[int, int]]
    members: list[Matrix]

    def with_members(self, dims: Iterable[int], members: Iterable[Matrix]) -> Representation:
        return replace(self, dims=list(dims), members=list(members))

    def zero(self) -> Representation:
        empty = zeros(self.field, 0, 0)
        return self.with_members([0] * len(self.dims), [empty] * len(self.arrows))

    def entries(self) -> Row:
        return [a for member in self.members for a in member.entries()]

    def restrict(self, bases: Sequence[Matrix]) -> Representation:
        """The subrepresentation with these bases, which may be bases of the whole."""
        members = []
        for (source, target), a in zip(self.arrows, self.members, strict=True):
            member = bases[target].solve(bases[source] @ a)
            assert member is not None, "an arrow leaves the subspaces"
            members.append(member)
        return self.with_members(map(len, bases), members)

    def extend(self, top: Representation, corners: Sequence[Matrix]) -> Representation:
        """The extension that has this one as a subrepresentation, with quotient top."""
        dims = [m + n for m, n in zip(self.dims, top.dims, strict=True)]
        parts = zip(self.members, corners, top.members, strict=True)
        return self.with_members(dims, [triangular(*part) for part in parts])

    def __add__(self, other: Representation) -> Representation:
        sizes = [(other.dims[u], self.dims[v]) for u, v in self.arrows]
        return self.extend(other, [zeros(self.field, *size) for size in sizes])

    def transpose(self) -> Representation:
        """For tuples only."""
        return self.with_members(self.dims[::-1], map(Matrix.transpose, self.members))

    def scheme(self) -> str:
        return "congruence-1" if self.action == "congruence" else "spin-1"

    def digest(self) -> str:
        def commas(numbers: Iterable[int]) -> str:
            return ",".join(map(str, numbers))

        field = str(self.field.p)
        if self.field.modulus:
            field += "/" + commas(self.field.modulus)
        if self.action == "quiver":
            ends = [vertex for arrow in self.arrows for vertex in arrow]
            shape = commas([len(self.dims), *self.dims, *ends])
        else:
            shape = commas([self.dims[0], self.dims[-1], len(self.members)])
        line = f"{self.scheme()};{field};{self.action};{shape}\n".encode("ascii")
        width = ((self.field.q - 1).bit_length() + 7) // 8
        entries = b"".join(a.to_bytes(width, "little") for a in self.entries())
        return sha256(line + entries).hexdigest()
