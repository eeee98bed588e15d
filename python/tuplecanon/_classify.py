"""Class tables, and how the pieces of an input become tables that add up."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import accumulate, groupby, islice
from typing import Any, Literal

from . import _native
from ._files import PathLike, loads, whole_file
from ._native import Field
from ._objects import Action, Method, Representation, Tuple, decode
from ._systems import system_of_field

TableFormat = Literal["text", "json"]

BATCH = 1024
"""So many of the user's objects are handed to Rust at a time."""


@dataclass(frozen=True, slots=True)
class Class:
    """One equivalence class."""

    digest: str
    count: int
    first: int | str
    """The name of its first member, or else the number of that in the input, from 1."""
    scheme: str
    _line: bytes | None = field(default=None, repr=False)

    def representative(self, field: Any = None) -> Tuple | Representation:
        """The form of the class. `field` chooses the system, as for `read`."""
        if self._line is None:
            raise ValueError("the forms were not kept: classify with representatives=True")
        return loads(self._line, field)[0]


@dataclass(frozen=True)
class Table:
    """The classes of a stretch of the input."""

    lines: bytes
    count: int
    fields: frozenset[tuple[Field, bool]]
    """The fields of its records, and whether they are guessed."""
    doubt: str | None
    """Another way to read one of them."""

    def __post_init__(self) -> None:
        _native.check_fields(list(self.fields))

    def __sizeof__(self) -> int:
        """Dask goes by this."""
        return len(self.lines)

    def result(self, output: PathLike | None, format: TableFormat) -> list[Class]:
        if self.doubt is not None:
            warnings.warn(self.doubt, stacklevel=3)
        if output is not None:
            with whole_file(output) as file:
                file.write(self.lines if format == "json" else _native.write_table(self.lines))
        classes = []
        for line in self.lines.splitlines():
            # A name may hold the words, but not with bare quotes. The entries after them need not be parsed.
            head, form, _ = line.partition(b',"field":')
            row = json.loads(head + b"}" if form else head)
            classes.append(Class(row["digest"], int(row["count"]), row["first"], row["scheme"], line if form else None))
        return classes


def merge(*tables: Table) -> Table:
    """The table of consecutive stretches."""
    counts = [0, *accumulate(table.count for table in tables)]
    lines = _native.merge_tables([(table.lines, earlier) for table, earlier in zip(tables, counts, strict=False)])
    doubt = next((table.doubt for table in tables if table.doubt), None)
    return Table(lines, counts[-1], frozenset().union(*(table.fields for table in tables)), doubt)


@dataclass(frozen=True)
class Stretch:
    """The lines of a file that start at the bytes from `start` up to `end`."""

    path: str
    start: int
    end: int

    def bounds(self) -> tuple[int, int]:
        with open(self.path, "rb") as file:

            def next_line(place: int) -> int:
                if place > 0:
                    file.seek(place - 1)
                    while (part := file.readline(1 << 16)) and not part.endswith(b"\n"):
                        pass
                    return file.tell()
                return 0

            return next_line(self.start), next_line(self.end)


@dataclass(frozen=True)
class Rule:
    """How tuples are classified."""

    field: Any
    action: Action | None
    method: Method
    representatives: bool
    tensors: tuple[str, float] | None = None
    """If the items are tensors, their symmetry and the seconds that each may take."""
    threads: int | None = None

    def classifier(self) -> _native.Classifier:
        own = None if self.field is None else system_of_field(self.field).field
        return _native.Classifier(own, self.action, self.method, self.tensors, self.representatives, self.threads)

    def table(self, items: Iterable[Any], strings_are_lines: bool = False) -> Table:
        """An item is a tuple, a representation, a path or a stretch."""
        classifier, count = self.classifier(), 0
        for kind, run in groupby(items, _kind):
            if kind == "tuple":
                for batch in _batches(run):
                    classifier.add_objects([self._object(value, count + i) for i, value in enumerate(batch, 1)])
                    count += len(batch)
            elif kind == "string" and strings_are_lines:
                classifier.add_text("".join(line if line.endswith("\n") else line + "\n" for line in run).encode())
            else:
                for item in run:
                    classifier.add_file(*((item.path, item.bounds()) if isinstance(item, Stretch) else (item, None)))
        lines, count, fields, doubt = classifier.finish()
        return Table(lines, count, frozenset(fields), doubt)

    def _object(self, value: Any, number: int) -> tuple[_native.Object, str | None, str | None]:
        try:
            native, _, action, name = decode(value, self.field)
        except (TypeError, ValueError) as error:
            raise (TypeError if isinstance(error, TypeError) else ValueError)(f"tuple {number}: {error}") from None
        return native, action, name


def _kind(item: Any) -> str:
    return "string" if isinstance(item, str) else "file" if isinstance(item, (os.PathLike, Stretch)) else "tuple"


def _batches(items: Iterator[Any]) -> Iterator[list[Any]]:
    while batch := list(islice(items, BATCH)):
        yield batch


def check_output(output: PathLike | None, format: str) -> None:
    """Finds at the start what would lose the result at the end."""
    if format not in ("text", "json"):
        raise ValueError(f'the format of a table is "text" or "json", not {format!r}')
    if output is not None and (os.path.isdir(output) or not os.path.isdir(os.path.dirname(output) or ".")):
        raise ValueError(f"cannot write {output}: it is a folder, or its folder does not exist")


def classify(
    tuples: Iterable[Any] | PathLike,
    field: Any = None,
    action: Action | None = None,
    *,
    method: Method = "spin",
    representatives: bool = False,
    output: PathLike | None = None,
    format: TableFormat = "text",
) -> list[Class]:
    """The classes of many tuples, sorted by digest. It works on all cores, and holds only the classes in memory.

    `tuples` is a path, or any iterable of tuples, representations and paths. `output` is where to write the table
    that the command would.

    >>> from itertools import product
    >>> from tuplecanon import classify
    >>> everything = ([[[a, b], [c, d]]] for a, b, c, d in product(range(2), repeat=4))
    >>> sorted(c.count for c in classify(everything, field=2, action="conjugation"))
    [1, 1, 2, 3, 3, 6]
    """
    check_output(output, format)
    items = [tuples] if isinstance(tuples, (str, os.PathLike)) else tuples
    return Rule(field, action, method, representatives).table(items).result(output, format)
