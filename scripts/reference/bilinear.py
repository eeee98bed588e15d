"""Seeded tuples of bilinear forms with structure, in random bases."""

from functools import reduce
from random import Random

from inputs import Inputs
from matrices import Matrix, combination, diagonal, zeros
from representations import Representation


class Bilinear:
    """Square tuples of one length over a field of odd order."""

    def __init__(self, rng: Random) -> None:
        self.rng, self.inputs = rng, Inputs(rng)
        while self.inputs.field.p == 2:
            self.inputs = Inputs(rng)
        self.field = self.inputs.field
        (self.length,) = rng.choices(range(4), [1, 10, 15, 6])
        self.signs = self.choose_signs()

    def choose_signs(self) -> list[int]:
        """For each member c, so that A becomes A + c·Aᵀ."""
        signs = [1, 1, self.field.negative(1), 0]
        common = self.rng.choice(signs)
        return [common if self.rng.random() < 0.7 else self.rng.choice(signs) for _ in range(self.length)]

    def sample(self, size: int) -> Representation:
        made = self.any(size)
        p = self.inputs.invertible(made.dims[0])
        return made.with_members(made.dims, [p @ a @ p.transpose() for a in made.members])

    def any(self, size: int) -> Representation:
        choice = self.rng.randrange(8) if size >= 2 else 0
        if choice < 2:
            return self.build(size, [self.inputs.matrix(size, size, [1, 0.3][choice]) for _ in self.signs])
        if choice == 2:
            part = self.rng.randint(1, size - 1)
            first, self.signs = self.any(part), self.choose_signs()
            return first + self.any(size - part)
        if choice == 3:
            copies = self.rng.randint(2, min(size, 4))
            block = self.any(size // copies)
            scalars = [self.rng.randrange(1, self.field.q) for _ in range(copies)]
            multiples = (
                block.with_members(block.dims, [combination([c], [a]) for a in block.members]) for c in scalars
            )
            return sum(multiples, block.zero())
        if choice == 4:
            return self.build(size, [self.below_antidiagonal(size) for _ in self.signs])
        return self.over_extension(size)

    def build(self, size: int, members: list[Matrix]) -> Representation:
        signed = [combination([1, c], [a, a.transpose()]) for c, a in zip(self.signs, members, strict=True)]
        return Representation(self.field, "congruence", [size], [(0, 0)] * self.length, signed)

    def below_antidiagonal(self, size: int) -> Matrix:
        a = self.inputs.matrix(size, size)
        return a.with_rows([[x * (i + j + 1 >= size) for j, x in enumerate(row)] for i, row in enumerate(a.rows)])

    def over_extension(self, size: int) -> Representation:
        """Bilinear forms over an extension, followed by a linear map to the field."""
        degree = self.rng.randint(2, min(size, 3))
        rank, powers = size // degree, self.inputs.root(degree).powers(degree)
        # It makes every element of the extension self-adjoint.
        hankel = Matrix(self.field, degree, [[(a @ b).rows[0][0] for b in powers] for a in powers])
        basis = Matrix(self.field, degree, [a.rows[0] for a in powers]).inverse()
        gram = diagonal(basis @ hankel @ basis.transpose(), rank)

        def entry() -> Matrix:
            return combination(self.inputs.matrix(1, degree).rows[0], powers)

        def member() -> Matrix:
            rows = (reduce(Matrix.beside, [entry() for _ in range(rank)]) for _ in range(rank))
            return reduce(Matrix.above, rows, zeros(self.field, 0, rank * degree)) @ gram

        return self.build(rank * degree, [member() for _ in self.signs])
