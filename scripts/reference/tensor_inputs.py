"""Seeded small tensors with structure, in random bases."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from random import Random

from fields import Extension, Field, Prime
from matrices import Matrix
from polynomials import least_factor
from tensors import SYMMETRIES, Tensor

FIELDS: dict[int, Field] = {p: Prime(p) for p in (2, 3, 5, 7, 17)} | {4: Extension(2, [1, 1, 1])}
# The largest dimension of a space in which the search chooses.
LARGEST = {2: 5, 3: 4, 4: 3, 5: 3, 7: 3}

Dims = list[int]


@dataclass(frozen=True)
class Input:
    tensor: Tensor
    # Whether it stands for the tuple of its slices, under congruence.
    is_tuple: bool = False


class Tensors:
    """Tensors of one field and one symmetry."""

    def __init__(self, rng: Random, q: int, symmetry: str) -> None:
        self.rng, self.field, self.symmetry = rng, FIELDS[q], symmetry
        self.spaces = [space for space, _ in SYMMETRIES[symmetry]]

    def make(self, kind: str, dims: Dims) -> Tensor:
        made: Tensor = getattr(self, kind)(dims)
        return made.in_bases({space: self.invertible(made.dims[space]) for space in sorted(set(self.spaces))})

    def tie(self, dims: Dims) -> Dims:
        return [dims[space] for space in self.spaces]

    def element(self, density: float = 1) -> int:
        return self.rng.randrange(self.field.q) * (self.rng.random() < density)

    def square(self, n: int) -> Matrix:
        return Matrix(self.field, n, [[self.element() for _ in range(n)] for _ in range(n)])

    def invertible(self, n: int) -> Matrix:
        while not (a := self.square(n)).is_invertible():
            pass
        return a

    def build(self, dims: Dims, entry: Callable[[int, int, int], int]) -> Tensor:
        return Tensor(self.field, self.symmetry, dims, [entry(*place) for place in product(*map(range, dims))])

    def dense(self, dims: Dims) -> Tensor:
        return self.build(dims, lambda *_: self.element())

    def sparse(self, dims: Dims) -> Tensor:
        density = self.rng.uniform(2, 4) / max(1, min(dims) * sorted(dims)[1])
        return self.build(dims, lambda *_: self.element(density))

    def degenerate(self, dims: Dims) -> Tensor:
        return self.dense(self.tie([max(0, n - self.rng.randint(0, 1)) for n in dims])).padded(dims)

    def nilpotent(self, dims: Dims) -> Tensor:
        return self.build(dims, lambda _, j, k: self.element(k > j))

    def unipotent(self, dims: Dims) -> Tensor:
        """The singular slices fill a hyperplane, so that points of every rank are in the pool."""
        return self.build(dims, lambda i, j, k: int(i == 0) if j == k else self.element(k > j))

    def low_rank(self, dims: Dims) -> Tensor:
        """The first slice has rank 1."""
        return self.build(dims, lambda i, j, k: self.element() if i else int(j == k == 0))

    def rank_one(self, dims: Dims) -> Tensor:
        """Slice i has rank 1, and its row i is zero. Sums then hardly tell multiples of a vector apart."""
        u, w = self.square(max(dims)).rows, self.square(max(dims)).rows
        return self.build(dims, lambda i, j, k: self.field.scale(u[i][j], w[i])[k] * (i != j))

    def direct_sum(self, dims: Dims) -> Tensor:
        """Half of the time the second summand repeats the first, as far as it goes."""
        cuts, repeats = [(n + 1) // 2 for n in dims], self.rng.random() < 0.5
        first = self.dense(cuts)
        second = first if repeats else self.dense(cuts)

        def entry(*place: int) -> int:
            shifted = [i - cut for i, cut in zip(place, cuts, strict=True)]
            return first.at(place) if max(shifted) < 0 else second.at(shifted) if min(shifted) >= 0 else 0

        return self.build(dims, entry)

    def signed(self, dims: Dims, sign: int) -> Tensor:
        """An exchange of two like legs multiplies by the sign. With -1 the tensor is alternating."""
        n = max(dims)
        values = self.dense([n, n, n])
        legs = {"trilinear": [0, 1, 2], "algebra": [0, 1]}.get(self.symmetry, [1, 2])

        def entry(*place: int) -> int:
            part = [place[leg] for leg in legs]
            ordered = [sorted(part)[legs.index(leg)] if leg in legs else place[leg] for leg in range(3)]
            if sign < 0 and len(set(part)) < len(part):
                return 0
            is_odd = sum(a > b for i, a in enumerate(part) for b in part[i:]) % 2
            return self.field.negative(values.at(ordered)) if sign < 0 and is_odd else values.at(ordered)

        return self.build(dims, entry)

    def symmetric(self, dims: Dims) -> Tensor:
        return self.signed(dims, 1)

    def alternating(self, dims: Dims) -> Tensor:
        return self.signed(dims, -1)

    def multiplication(self, dims: Dims) -> Tensor:
        """That of an extension field."""
        n = max(1, min(dims))
        while len(least_factor(root := self.square(n))) <= n:
            pass
        basis = Matrix(self.field, n, [a.rows[0] for a in root.powers(n)])
        powers = (basis @ root @ basis.inverse()).powers(n)
        return self.build([n, n, n], lambda i, j, k: powers[i].rows[j][k])


KINDS = {
    "dense": 4,
    "sparse": 5,
    "degenerate": 1,
    "nilpotent": 2,
    "unipotent": 1,
    "low_rank": 1,
    "rank_one": 1,
    "direct_sum": 3,
    "symmetric": 3,
    "alternating": 3,
    "multiplication": 1,
}


def sample(rng: Random) -> Input:
    is_tuple = rng.random() < 0.15
    q = rng.choice([2, 2, 4] if is_tuple else [2, 2, 2, 2, 3, 3, 3, 4, 4, 5, 7])
    maker = Tensors(rng, q, "congruence" if is_tuple else rng.choice(list(SYMMETRIES)))
    (kind,) = rng.choices(list(KINDS), list(KINDS.values()))
    least = rng.choice([0, 1, 2, 2, 2, 3, 3, 3])
    dims = [rng.randint(least, LARGEST[q]) for _ in range(3)]
    if is_tuple:
        dims[0] = rng.choice([0, 1, 1, 1, 1, 2, 2, 2, 2, 3])
    elif maker.symmetry in ("congruence", "conjugation") and rng.random() < 0.4:
        dims[0] = dims[1] + rng.randint(1, 2)
    return Input(maker.make(kind, maker.tie(dims)), is_tuple)


# Rules that small random tensors seldom reach: the field, the symmetry, the kind, the shape and the seed.
RARE: list[tuple[int, str, str, Dims, int]] = [
    (2, "congruence", "symmetric", [2, 5, 5], 1),  # a form with settled slices
    (2, "congruence", "alternating", [3, 6, 6], 2),  # a change of space
    (4, "congruence", "dense", [3, 4, 4], 1),  # rigid without a two-leg action
    (2, "congruence", "symmetric", [3, 5, 5], 0),  # the same, without transposes
    (3, "congruence", "dense", [3, 4, 4], 2),  # rigid under congruence
    (7, "congruence", "dense", [4, 3, 3], 2),  # a form in the tied space
    (3, "free", "dense", [4, 4, 5], 0),  # rigid under the left-right action
    (2, "free", "low_rank", [4, 6, 6], 1),  # dim S > 4
    (5, "free", "low_rank", [2, 5, 5], 0),  # a kernel of more than 128 points
    (7, "free", "dense", [4, 4, 4], 0),  # walks that get through, and a trimmed pool
    (5, "conjugation", "dense", [3, 3, 3], 1),  # rigid under conjugation
    (7, "conjugation", "dense", [4, 4, 4], 2),  # more than 256 live vectors
    (3, "conjugation", "dense", [5, 4, 4], 3),  # rigid in the tied space
    (7, "algebra", "rank_one", [3, 3, 3], 0),  # a form in the tied space
    (7, "algebra", "rank_one", [3, 3, 3], 2),  # rigid in the tied space
    (3, "algebra", "alternating", [4, 4, 4], 1),  # a view that is the negative of another
    (2, "trilinear", "alternating", [3, 3, 3], 2),  # a form in the tied space
    (7, "trilinear", "symmetric", [4, 4, 4], 1),  # the zero colour
    (17, "trilinear", "symmetric", [4, 4, 4], 0),  # too many points for the zero colour
]


def rare() -> list[Input]:
    return [Input(Tensors(Random(seed), q, symmetry).make(kind, dims)) for q, symmetry, kind, dims, seed in RARE]
