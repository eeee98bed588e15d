"""A census of tensors, and its orbits as JSON lines."""

from __future__ import annotations

import json
import operator
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from . import _native
from ._files import loads
from ._native import Field

Symmetry = Literal["free", "congruence", "conjugation", "trilinear", "algebra"]
Only = Literal["alternating", "symmetric"]

HOUR = 3600.0


@dataclass(frozen=True, slots=True)
class Orbit:
    """One orbit of a census."""

    digest: str
    automorphism_count: int
    orbit_size: int
    _line: bytes = field(repr=False)
    _field: Any = field(repr=False, compare=False)

    @property
    def matrices(self) -> Any:
        """The slices of its canonical form, in the system of the census's field."""
        return loads(self._line, self._field)[0].matrices


def orbits(lines: Iterable[bytes], field: Any) -> Iterator[Orbit]:
    for line in lines:
        row = json.loads(line)
        yield Orbit(row["digest"], int(row["aut_order"]), int(row["orbit_size"]), line, field)


@dataclass(frozen=True)
class Subject:
    """Which tensors a census lists."""

    field: Field
    shape: tuple[int, ...]
    symmetry: Symmetry
    only: Only | None
    min_rank: int

    @staticmethod
    def of(field: Field, shape: Sequence[int], symmetry: Symmetry, only: Only | None, min_rank: int) -> Subject:
        dims, rank = tuple(map(operator.index, shape)), operator.index(min_rank)
        if len(dims) != 3 or not all(0 <= number < 1 << 31 for number in (*dims, rank)):
            raise ValueError(f"the shape must be three natural numbers and the least rank one, not {dims} and {rank}")
        return Subject(field, dims, symmetry, only, rank)

    def start(self, shard: tuple[int, int], max_seconds: float, threads: int | None) -> _native.Census:
        if not 0 <= shard[0] < shard[1]:
            raise ValueError(f"there is no shard {shard[0]} of {shard[1]}: they count from 0")
        subject = self.shape, self.symmetry, self.only, self.min_rank
        return _native.Census(self.field, subject, shard, max_seconds, threads)
