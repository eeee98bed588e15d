"""Colours, which are numbers modulo 2⁶⁴."""

from collections.abc import Iterable, Mapping

from tensors import Vector

MASK = 2**64 - 1

Colours = Mapping[Vector, int]


def mix(h: int, *values: int) -> int:
    """Mixes the values into h, one after the other."""
    for v in values:
        z = (h << 23 | h >> 41) + v + 0x9E3779B97F4A7C15 & MASK
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 & MASK
        z = (z ^ z >> 27) * 0x94D049BB133111EB & MASK
        h = z ^ z >> 31
    return h


def tally(values: Iterable[int]) -> int:
    return sum(mix(0, v) for v in values) & MASK


def code(q: int, v: Iterable[int]) -> int:
    total: int = sum(a * q**i for i, a in enumerate(v))
    return total & MASK


def classes(colours: Colours) -> list[list[Vector]]:
    """The classes of equal colour, by their size and then by their colour."""
    found: dict[int, list[Vector]] = {}
    for v, colour in colours.items():
        found.setdefault(colour, []).append(v)
    return sorted(found.values(), key=lambda members: (len(members), colours[members[0]]))
