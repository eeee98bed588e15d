"""3-tensors under all three legs.

A tensor is given like a tuple: entry (j, k) of matrix i is T(e_i, e_j, e_k). An equivalence (U, V, W) takes A to
B(x, y, z) = A(xU, yV, zW), and the symmetry says how U, V and W are tied:

    free          not at all
    congruence    V = W
    conjugation   W is the inverse transpose of V
    trilinear     U = V = W
    algebra       U = V, and W is their inverse transpose

The work is exponential. What is expected to take more than `max_seconds` is refused with a `ValueError`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from os import PathLike as _OsPath
from typing import Any

from . import _census, _native
from ._census import HOUR, Only, Orbit, Symmetry
from ._classify import Class, Rule, TableFormat, check_output
from ._files import PathLike
from ._forms import Digested
from ._native import Field
from ._objects import Packed, Stored, Tuple, decode, decode_pair, encode, unpack
from ._systems import Array, System, field_of, system_of_field

__all__ = [
    "CanonicalTensor",
    "Only",
    "Orbit",
    "Symmetry",
    "canonical_form",
    "census",
    "classify",
    "isomorphism",
    "random_equivalent",
    "read_keys",
]


class CanonicalTensor(Digested):
    """The result of `canonical_form`. Two are equal exactly when their inputs are equivalent."""

    def __init__(self, native: _native.TensorForm, legs: Packed, system: System, symmetry: Symmetry) -> None:
        self._native, self._legs, self._system = native, legs, system
        self._stored = Stored.of(native.object, system)
        self.symmetry: Symmetry = symmetry
        self.digest = native.digest
        self.scheme: str = native.scheme
        self.automorphism_count: int = native.automorphism_count
        self.orbit_size: int = native.orbit_size

    @property
    def field(self) -> Field:
        return self._system.field

    @cached_property
    def matrices(self) -> Any:
        """The slices of the form."""
        return self._stored.value()

    @cached_property
    def legs(self) -> list[Any]:
        """U, V and W, which take the input to the form."""
        return unpack(self._legs, self._system)

    @cached_property
    def _generators(self) -> list[Packed]:
        return self._native.generators()

    @cached_property
    def generators(self) -> list[list[Any]]:
        """Generators of the input's automorphism group, each as U, V and W."""
        return [unpack(legs, self._system) for legs in self._generators]

    def __getstate__(self) -> dict[str, Any]:
        state = {**vars(self), "_generators": self._generators}
        return {
            name: value for name, value in state.items() if name not in ("_native", "matrices", "legs", "generators")
        }

    def __repr__(self) -> str:
        return (
            f"<CanonicalTensor {self._stored.shape} over GF({self.field.order}), {self.symmetry}, {self.digest[:12]}…>"
        )


def canonical_form(
    tensor: Any, field: Any = None, symmetry: Symmetry = "free", *, max_seconds: float = HOUR
) -> CanonicalTensor:
    """The canonical form of a tensor, with its automorphism group.

    >>> from tuplecanon import tensor
    >>> gf4 = [[[1, 0], [0, 1]], [[0, 1], [1, 1]]]
    >>> tensor.canonical_form(gf4, field=2).automorphism_count
    18
    """
    native, system, _, _ = decode(tensor, field)
    return CanonicalTensor(*_native.tensor_form(native, symmetry, max_seconds), system, symmetry)


def isomorphism(
    a: Any, b: Any, field: Any = None, symmetry: Symmetry = "free", *, max_seconds: float = HOUR
) -> list[Any] | None:
    """U, V and W with b(x, y, z) = a(xU, yV, zW), or None if there are none. It costs two forms."""
    first, second, _ = decode_pair(a, b, field, "left-right")
    legs = _native.tensor_isomorphism(first.native, second.native, symmetry, max_seconds)
    return None if legs is None else unpack(legs, first.system)


def random_equivalent(tensor: Any, field: Any = None, symmetry: Symmetry = "free", *, seed: int | None = None) -> Any:
    """A uniformly random tensor that is equivalent to this one."""
    native, system, _, _ = decode(tensor, field)
    return encode(_native.random_tensor(native, symmetry, seed), system)


def classify(
    tensors: Iterable[Any] | PathLike,
    field: Any = None,
    symmetry: Symmetry = "free",
    *,
    representatives: bool = False,
    output: PathLike | None = None,
    format: TableFormat = "text",
    max_seconds: float = HOUR,
) -> list[Class]:
    """The classes of many tensors, as for `tuplecanon.classify`. The limit on time holds for each tensor."""
    check_output(output, format)
    items = [tensors] if isinstance(tensors, (str, _OsPath)) else tensors
    return Rule(field, None, "spin", representatives, (symmetry, max_seconds)).table(items).result(output, format)


def census(
    field: Any,
    shape: Sequence[int],
    symmetry: Symmetry = "free",
    *,
    only: Only | None = None,
    min_rank: int = 0,
    shard: tuple[int, int] = (0, 1),
    max_seconds: float = HOUR,
) -> Iterator[Orbit]:
    """Each orbit of tensors of this shape once, as a stream from all cores.

    `only` keeps the alternating or the symmetric tensors, and `min_rank` those in which every non-trivial combination
    of the slices has at least this rank. `shard=(i, n)` lists the i-th of n parts, counted from 0.

    >>> from tuplecanon import tensor
    >>> sorted(orbit.orbit_size for orbit in tensor.census(2, (2, 2, 2)))
    [1, 12, 18, 18, 18, 27, 54, 108]
    """
    subject = _census.Subject.of(system_of_field(field).field, shape, symmetry, only, min_rank)
    chunks = iter(subject.start(shard, max_seconds, None).next_lines, b"")
    return _census.orbits((line for chunk in chunks for line in chunk.splitlines()), field)


def read_keys(
    source: PathLike | bytes, parameters: str, *, expand_seed: bool = False, count: int | None = None
) -> list[list[Tuple]]:
    """The tensors of each public key of MEDS or ALTEQ in a file, or in bytes: raw, hex, or a NIST `.rsp` file.

    `parameters` names the set, such as "meds-1" or "alteq-3". With `expand_seed`, the tensor behind the seed of a key
    comes before its others. `count` is the most keys to read.
    """
    path, data = (None, source) if isinstance(source, bytes) else (source, b"")
    order, keys = _native.read_keys(path, data, parameters, expand_seed, count)
    system = Array(field_of(order))
    return [[Tuple(encode(native, system), system.field) for native in key] for key in keys]
