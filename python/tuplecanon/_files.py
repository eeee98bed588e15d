"""Reading and writing the command's file formats."""

from __future__ import annotations

import os
import secrets
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, BinaryIO, Literal, cast

from . import _native
from ._native import Field, Object
from ._objects import Action, Representation, Stored, Tuple, decode
from ._systems import Array, System, system_of_field

Format = Literal["text", "json", "meataxe", "gap", "magma", "sage"]
PathLike = str | os.PathLike[str]


def output_system(given: System | None, field: Field) -> System:
    """Without matrices to go by, results are of the system of the `field=` argument."""
    return Array(field) if given is None or type(given) is System else given


class _Reading:
    def __init__(self, field: Any, action: Action | None, format: str | None, split: bool) -> None:
        self.system = None if field is None else system_of_field(field)
        self.action = action
        self.options = self.system.field if self.system else None, format, action, split

    def record(self, contents: tuple[Object, Field, str | None, str | None, str | None]) -> Tuple | Representation:
        native, field, name, action, doubt = contents
        if doubt is not None:
            warnings.warn(doubt, stacklevel=3)
        stored = Stored.of(native, output_system(self.system, field))
        if stored.shape is None:
            return replace(cast(Representation, stored.value()), name=name)
        return Tuple(stored.value(), field, self.action or cast(Action | None, action), name, stored.shape[1:])


def read(
    path: PathLike, field: Any = None, action: Action | None = None, *, format: str | None = None, split: bool = False
) -> list[Tuple | Representation]:
    """The records of a file, whose format is recognised by its content.

    `field` is that of the records that name none. If it is a field of Sage, galois or python-flint, the matrices are
    of that system, and otherwise they are NumPy arrays of indices. One kn×n matrix is read as k square ones if `action`
    needs square matrices, or with `split`. Otherwise it stays whole, with a warning.
    """
    reading = _Reading(field, action, format, split)
    return list(map(reading.record, _native.read_file(path, reading.options)))


def read_one(
    *paths: PathLike, field: Any = None, action: Action | None = None, format: str | None = None, split: bool = False
) -> Tuple | Representation:
    """The one record of a file, or the one tuple whose members are in several, as in `read_one("m.1", "m.2")`."""
    reading = _Reading(field, action, format, split)
    return reading.record(_native.read_members(paths, reading.options))


def loads(
    text: str | bytes,
    field: Any = None,
    action: Action | None = None,
    *,
    format: str | None = None,
    split: bool = False,
) -> list[Tuple | Representation]:
    """The records of a text, as for `read`.

    >>> from tuplecanon import loads
    >>> [record] = loads("gens := [ [ [ Z(3^2), 0*Z(3) ], [ Z(3), Z(3)^0 ] ] ];")
    >>> record.field, record.matrices.tolist()
    (Field(9, modulus=[2, 2, 1]), [[[3, 0], [2, 1]]])
    """
    reading = _Reading(field, action, format, split)
    data = text.encode() if isinstance(text, str) else text
    return list(map(reading.record, _native.read_text(data, reading.options)))


def _written(tuples: Iterable[Any], field: Any, action: Action | None, format: Format) -> Iterator[bytes]:
    for place, value in enumerate(tuples, 1):
        native, _, stated, name = decode(value, field)
        yield _native.write_object(native, format, name, action or stated, place)


def dumps(tuples: Iterable[Any], field: Any = None, action: Action | None = None, *, format: Format = "json") -> str:
    """The text of a file with these tuples or representations.

    >>> from tuplecanon import dumps
    >>> a = [[[1, 2]], [[3, 4]]]
    >>> print(dumps([a], field=5), end="")
    {"field":5,"rows":1,"cols":2,"matrices":[[[1,2]],[[3,4]]]}
    """
    return b"".join(_written(tuples, field, action, format)).decode()


def write(
    path: PathLike, tuples: Iterable[Any], field: Any = None, action: Action | None = None, *, format: Format = "json"
) -> None:
    """Writes these tuples or representations, one at a time. The file appears whole or not at all."""
    with whole_file(path) as file:
        file.writelines(_written(tuples, field, action, format))


@contextmanager
def whole_file(path: PathLike) -> Iterator[BinaryIO]:
    """A file that gets its name only when it is complete and on the disk."""
    if os.path.exists(path) and not os.path.isfile(path):
        # A pipe or a device must not be replaced.
        with open(path, "wb") as stream:
            yield stream
        return
    path = Path(path).resolve()
    partial = path.with_name(f".{path.name}.{secrets.token_hex(6)}.partial")
    try:
        with partial.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
