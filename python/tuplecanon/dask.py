"""`classify` and `census` on many machines. It needs the extra `dask`: `pip install "tuplecanon[dask]"`.

Both run on the current `distributed` client, or on local threads without one. Each task takes one thread, so give the
workers a thread for each core. The workers must see the same files as the driver, under the same paths.
"""

from __future__ import annotations

import glob
import json
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from io import BytesIO
from pathlib import Path
from typing import Any, BinaryIO

try:
    from dask.bag.core import Bag
    from dask.base import compute
    from dask.delayed import delayed
except ImportError as error:
    raise ImportError('tuplecanon.dask needs Dask: pip install "tuplecanon[dask]"') from error

from . import _census
from ._census import HOUR, Only, Orbit, Subject, Symmetry
from ._classify import Class, Rule, Stretch, Table, TableFormat, check_output, merge
from ._files import PathLike, whole_file
from ._native import __version__
from ._objects import Action, Method
from ._systems import system_of_field

__all__ = ["CensusResult", "census", "classify"]

FAN_IN = 8
"""So many tables are added up by one task."""
PIECES_PER_THREAD = 8
PIECE_BYTES = 1 << 20, 1 << 26
"""The least and the most, by default."""


def _threads() -> int:
    """How many the current client has, if there is one and its workers have come."""
    try:
        from distributed import default_client

        client: Any = default_client
        return sum(client().nthreads().values()) or 1
    except (ImportError, ValueError):
        return os.cpu_count() or 1


def _compute(*tasks: Any) -> Any:
    run: Any = compute
    return run(*tasks)


def _paths(source: PathLike | Iterable[PathLike]) -> Iterator[str]:
    """Absolute ones, since a worker may start in another folder."""
    for item in [source] if isinstance(source, (str, os.PathLike)) else source:
        if not isinstance(item, (str, os.PathLike)):
            raise TypeError("the input is paths or a dask.bag: for tuples in memory, use dask.bag.from_sequence")
        pattern = os.path.abspath(item)
        matches = [pattern] if os.path.exists(pattern) else sorted(glob.glob(pattern))
        if not matches:
            raise FileNotFoundError(f"no file matches {item}")
        yield from matches


def _is_json_lines(path: str) -> bool:
    with open(path, "rb") as file:
        line = file.readline(PIECE_BYTES[1]).strip()
    try:
        return line.startswith(b"{") and bool(json.loads(line, parse_int=len))
    except ValueError:
        return False


def _pieces(paths: Iterable[str], piece_bytes: int | None) -> Iterator[list[str | Stretch]]:
    """The work of each task. Files of JSON lines are cut, and small files go together."""
    sizes = [(path, os.path.getsize(path)) for path in paths]
    least, most = PIECE_BYTES
    if piece_bytes is None:
        piece_bytes = min(max(sum(size for _, size in sizes) // (PIECES_PER_THREAD * _threads()), least), most)
    elif piece_bytes < 1:
        raise ValueError("piece_bytes must be positive")
    piece: list[str | Stretch] = []
    held = 0
    for path, size in sizes:
        count = -(-size // piece_bytes) if size > piece_bytes and _is_json_lines(path) else 1
        for number in range(count):
            start, end = number * size // count, (number + 1) * size // count
            if piece and held + end - start > piece_bytes:
                yield piece
                piece, held = [], 0
            piece.append(path if count == 1 else Stretch(path, start, end))
            held += end - start
    yield piece


class _Piece:
    """Keeps Dask from looking through the parts for tasks of its own."""

    def __init__(self, rule: Rule, parts: list[str | Stretch]) -> None:
        self.rule, self.parts = rule, parts

    def classify(self) -> Table:
        return self.rule.table(self.parts)


def classify(
    source: PathLike | Iterable[PathLike] | Bag,
    field: Any = None,
    action: Action | None = None,
    *,
    method: Method = "spin",
    symmetry: Symmetry | None = None,
    representatives: bool = False,
    output: PathLike | None = None,
    format: TableFormat = "text",
    piece_bytes: int | None = None,
    max_seconds: float = HOUR,
) -> list[Class]:
    """The classes of many tuples, as from `tuplecanon.classify`. With a `symmetry` they are tensors.

    `source` is paths or patterns, or a bag of tuples or of lines of JSON. Files of JSON lines are cut into pieces of
    about `piece_bytes`, and any other file is one piece. The workers read them, and the driver gets only the classes.
    """
    check_output(output, format)
    if symmetry is not None and (action is not None or method != "spin"):
        raise ValueError("tensors have a symmetry, and no action or method")
    own = None if field is None else system_of_field(field).field
    rule = Rule(own, action, method, representatives, (symmetry, max_seconds) if symmetry else None, threads=1)
    rule.classifier()  # A wrong option shows here, and not on each worker.
    if isinstance(source, Bag):
        partitions: Any = source.to_delayed
        tables = [delayed(rule.table)(part, True) for part in partitions()]
    else:
        tables = [delayed(_Piece(rule, parts).classify)() for parts in _pieces(_paths(source), piece_bytes)]
    while len(tables) > 1:
        tables = [delayed(merge)(*tables[start : start + FAN_IN]) for start in range(0, len(tables), FAN_IN)]
    table: Table = _compute(*tables)[0]
    return table.result(output, format)


@dataclass(frozen=True)
class CensusResult:
    """What a census has listed. Iterating over it gives each `Orbit`, from the folder if there is one."""

    orbits: int
    mass: int
    """The sum of the sizes of the orbits."""
    _shards: list[Path | bytes] = field(repr=False)
    _field: Any = field(repr=False)

    def __iter__(self) -> Iterator[Orbit]:
        for shard in self._shards:
            with _opened(shard) as lines:
                yield from _census.orbits(lines, self._field)


def _opened(shard: Path | bytes) -> BinaryIO:
    return BytesIO(shard) if isinstance(shard, bytes) else shard.open("rb")


_ORBIT_SIZE = re.compile(rb'"orbit_size":"(\d+)"')


@dataclass(frozen=True)
class _Shard:
    subject: Subject
    place: tuple[int, int]
    folder: Path | None
    max_seconds: float

    def census(self) -> tuple[int, int, Path | bytes]:
        """The number of orbits, their mass, and where they are. A file that exists is whole."""
        result: Path | bytes
        if self.folder is None:
            result = b"".join(self._chunks())
        else:
            result = self.folder / "shard-{:06}-of-{}.jsonl".format(*self.place)
            if not result.exists():
                with whole_file(result) as file:
                    file.writelines(self._chunks())
        orbits = mass = 0
        with _opened(result) as lines:
            for line in lines:
                if not (size := _ORBIT_SIZE.search(line)) or not line.endswith(b"}\n"):
                    raise ValueError(f"{result!r} is damaged at line {orbits + 1}: delete it, and run the census again")
                orbits, mass = orbits + 1, mass + int(size[1])
        return orbits, mass, result

    def _chunks(self) -> Iterator[bytes]:
        return iter(self.subject.start(self.place, self.max_seconds, 1).next_lines, b"")


def _plan(subject: Subject, shards: int | None, folder: Path | None) -> tuple[int, dict[str, Any]]:
    """The number of shards, and what the folder's `census.json` says. A folder holds one census, cut in one way."""
    path = folder and folder / "census.json"
    earlier = json.loads(path.read_text()) if path and path.exists() else None
    if shards is None:
        shards = earlier["shards"] if earlier else PIECES_PER_THREAD * _threads()
    # Another version may deal the orbits out in another way.
    plan = {**vars(subject), "field": repr(subject.field), "shape": list(subject.shape)}
    plan |= {"shards": int(shards), "version": __version__}
    if earlier is not None and earlier != plan:
        differences = ", ".join(f"{key}={earlier.get(key)!r}" for key in plan if earlier.get(key) != plan[key])
        raise ValueError(f"{folder} holds another census, with {differences}: give the same, or another folder")
    if earlier is None and folder is not None and any(folder.glob("shard-*.jsonl")):
        raise ValueError(f"{folder} holds shards, but no census.json that says of what: give another folder")
    return plan["shards"], plan


def census(
    field: Any,
    shape: Sequence[int],
    symmetry: Symmetry = "free",
    *,
    only: Only | None = None,
    min_rank: int = 0,
    shards: int | None = None,
    folder: PathLike | None = None,
    max_seconds: float = HOUR,
) -> CensusResult:
    """Each orbit once, as from `tuplecanon.tensor.census`, with a task for each of `shards` parts.

    With a `folder`, each shard becomes a file of JSON lines there, whole or not at all, and the same call resumes a
    census that was stopped. Without one the orbits come back to the driver. `max_seconds` holds for each shard.
    """
    subject = Subject.of(system_of_field(field).field, shape, symmetry, only, min_rank)
    place = None if folder is None else Path(folder).absolute()
    count, plan = _plan(subject, shards, place)
    # This refuses what is beyond reach before anything is written.
    expected = subject.start((0, count), max_seconds, 1).tensor_count
    if place is not None:
        place.mkdir(parents=True, exist_ok=True)
        with whole_file(place / "census.json") as file:
            file.write(json.dumps(plan).encode() + b"\n")
    parts = _compute(*(delayed(_Shard(subject, (i, count), place, max_seconds).census)() for i in range(count)))
    orbits, masses, results = zip(*parts, strict=True)
    if subject.min_rank == 0 and sum(masses) != expected:
        raise RuntimeError(f"the orbits hold {sum(masses)} tensors, but there are {expected}: a shard is damaged")
    for partial in place.glob(".shard-*.partial") if place else ():
        partial.unlink(missing_ok=True)
    return CensusResult(sum(orbits), sum(masses), list(results), field)
