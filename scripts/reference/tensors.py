"""Tensors with a symmetry: spaces, views, slices, kernels and radicals."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import permutations, product

from fields import Field, Row
from matrices import Matrix, combination, identity

Vector = tuple[int, ...]
View = tuple[int, ...]
# A space, named by its first leg, and whether its dual is meant.
Home = tuple[int, bool]

SYMMETRIES: dict[str, list[Home]] = {
    "free": [(0, False), (1, False), (2, False)],
    "congruence": [(0, False), (1, False), (1, False)],
    "conjugation": [(0, False), (1, False), (1, True)],
    "trilinear": [(0, False), (0, False), (0, False)],
    "algebra": [(0, False), (0, False), (0, True)],
}
VIEWS: list[View] = list(permutations(range(3)))


def main_view(leg: int) -> View:
    return next(view for view in VIEWS if view[0] == leg)


def points(basis: Matrix) -> Iterator[Vector]:
    """One vector of each point of the span of independent rows."""
    for c in product(range(basis.field.q), repeat=len(basis)):
        if next(filter(None, c), 0) == 1:
            yield tuple(times(c, basis))


def times(v: Sequence[int], a: Matrix) -> Row:
    return (Matrix(a.field, len(v), [list(v)]) @ a).rows[0]


def dot(field: Field, u: Sequence[int], v: Sequence[int]) -> int:
    total = [0]
    for a, b in zip(u, v, strict=True):
        if a and b:
            total = field.add_multiple(total, a, [b])
    return total[0]


class Tensor:
    """The entries are listed in lexicographic order of their places."""

    def __init__(self, field: Field, symmetry: str, dims: Sequence[int], entries: Row) -> None:
        self.field, self.symmetry, self.dims, self.entries = field, symmetry, list(dims), entries
        self.homes = SYMMETRIES[symmetry]
        self.arrays: dict[View, list[Matrix]] = {}
        self.known_views: dict[int, list[View]] = {}
        self.known_slices: dict[tuple[View, Vector], Matrix] = {}
        self.known_kernels: dict[tuple[View, Vector], Matrix] = {}

    def at(self, place: Sequence[int]) -> int:
        i, j, k = place
        return self.entries[(i * self.dims[1] + j) * self.dims[2] + k]

    def array(self, view: View = (0, 1, 2)) -> list[Matrix]:
        """The slices at the basis of the view's first leg."""
        if view not in self.arrays:
            a, b, c = (self.dims[leg] for leg in view)
            back = [view.index(leg) for leg in range(3)]
            self.arrays[view] = [
                Matrix(self.field, c, [[self.at([(i, j, k)[p] for p in back]) for k in range(c)] for j in range(b)])
                for i in range(a)
            ]
        return self.arrays[view]

    def with_slices(self, dims: Sequence[int], slices: Sequence[Matrix]) -> Tensor:
        return Tensor(self.field, self.symmetry, dims, [a for member in slices for a in member.entries()])

    def in_view(self, view: View) -> Tensor:
        return self.with_slices([self.dims[leg] for leg in view], self.array(view))

    def flattened(self, leg: int) -> Matrix:
        """The matrix with one slice in each row."""
        view = main_view(leg)
        return Matrix(self.field, self.dims[view[1]] * self.dims[view[2]], [a.entries() for a in self.array(view)])

    def slice(self, view: View, x: Vector) -> Matrix:
        if (view, x) not in self.known_slices:
            self.known_slices[view, x] = combination(list(x), self.array(view))
        return self.known_slices[view, x]

    def kernel(self, view: View, x: Vector) -> Matrix:
        if (view, x) not in self.known_kernels:
            self.known_kernels[view, x] = self.slice(view, x).kernel()
        return self.known_kernels[view, x]

    def rank(self, leg: int, x: Vector) -> int:
        view = main_view(leg)
        return self.dims[view[1]] - len(self.kernel(view, x))

    def value(self, view: View, x: Vector, y: Vector, z: Vector) -> int:
        return dot(self.field, times(y, self.slice(view, x)), z)

    def tied_space(self) -> int:
        return self.homes[1][0]

    def has_slice_space(self) -> bool:
        return self.homes[1][0] != 0

    def has_dual_leg(self, space: int) -> bool:
        return (space, True) in self.homes

    def views(self, space: int) -> list[View]:
        if space not in self.known_views:
            starting_here = [view for view in VIEWS if self.homes[view[0]] == (space, False)]
            self.known_views[space] = [
                view for view in starting_here if not any(self.repeats(view, w) for w in VIEWS if w < view)
            ]
        return self.known_views[space]

    def repeats(self, view: View, earlier: View) -> bool:
        if [self.homes[leg] for leg in view] != [self.homes[leg] for leg in earlier]:
            return False
        old, new = self.in_view(earlier).entries, self.in_view(view).entries
        return new in (old, self.field.scale(self.field.negative(1), old))

    def radical(self, space: int) -> Matrix:
        legs = [leg for leg in range(3) if self.homes[leg] == (space, False)]
        return reduce(Matrix.beside, map(self.flattened, legs)).kernel()

    def in_bases(self, bases: dict[int, Matrix]) -> Tensor:
        """Each space that is named gets new rows for its basis, and a leg in its dual gets the dual basis."""

        def basis(leg: int) -> Matrix:
            space, is_dual = self.homes[leg]
            rows = bases.get(space, identity(self.field, self.dims[leg]))
            return rows.inverse().transpose() if is_dual else rows

        u, v, w = map(basis, range(3))
        slices = [v @ self.slice((0, 1, 2), tuple(x)) @ w.transpose() for x in u.rows]
        return self.with_slices([len(u), len(v), len(w)], slices)

    def padded(self, dims: Sequence[int]) -> Tensor:
        places = product(*map(range, dims))
        entries = [self.at(p) if all(i < n for i, n in zip(p, self.dims, strict=True)) else 0 for p in places]
        return Tensor(self.field, self.symmetry, dims, entries)
