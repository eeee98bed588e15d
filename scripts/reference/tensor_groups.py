"""Polynomial forms, with the orders of their groups and the bases that lead to them."""

from collections import Counter
from dataclasses import dataclass
from functools import reduce
from itertools import accumulate, product
from math import prod

from congruent import congruence_form
from fields import Row
from forms import canonical_form
from matrices import Matrix, identity
from representations import Representation
from tensors import dot, times


@dataclass(frozen=True)
class PolynomialForm:
    given: Representation
    form: Representation
    order: int

    def is_rigid(self) -> bool:
        return self.order == (2 if self.given.action == "congruence" else self.given.field.q - 1)

    def bases(self) -> list[Matrix]:
        """One for each vertex. This tries all homomorphisms, so it is for rigid forms."""
        if self.given.action == "congruence":
            return [Isometries(self.given.members, self.form.members).find()]
        space = homomorphisms(self.form, self.given)
        maps = (unflattened(self.given, times(c, space)) for c in product(range(space.field.q), repeat=len(space)))
        return next(bases for bases in maps if all(map(Matrix.is_invertible, bases)))


def polynomial_form(given: Representation) -> PolynomialForm:
    if given.action == "congruence":
        return PolynomialForm(given, congruence_form(given, Counter())[0], isometry_order(given))
    form, summands = canonical_form(given, Counter(), Counter())
    # The group is the units of End, which modulo its radical is a product of matrix rings.
    q = given.field.q
    radical = len(homomorphisms(form, form)) - sum(s.multiplicity**2 * s.degree for s in summands)
    return PolynomialForm(given, form, q**radical * prod(linear_order(q**s.degree, s.multiplicity) for s in summands))


def linear_order(q: int, n: int, fixed: int = 0) -> int:
    """The number of ways to extend `fixed` independent vectors to a basis of Fⁿ."""
    order: int = prod(q**n - q**i for i in range(fixed, n))
    return order


def homomorphisms(source: Representation, target: Representation) -> Matrix:
    """For equal dimensions. A row lists the entries of matrices X, with Xᵤ·target = source·Xᵥ on each arrow u → v."""
    field, dims = source.field, source.dims
    starts = [0, *accumulate(n * n for n in dims)]
    equations = []
    for (u, v), a, b in zip(source.arrows, source.members, target.members, strict=True):
        for i, j in product(range(dims[u]), range(dims[v])):
            left, right = [0] * starts[-1], [0] * starts[-1]
            left[starts[u] + i * dims[u] : starts[u] + (i + 1) * dims[u]] = [row[j] for row in b.rows]
            right[starts[v] + j : starts[v + 1] : dims[v]] = a.rows[i]
            equations.append(field.add_multiple(left, field.negative(1), right))
    return Matrix(field, starts[-1], equations).image().transpose().kernel()


def unflattened(like: Representation, entries: Row) -> list[Matrix]:
    stream = iter(entries)
    return [Matrix(like.field, n, [[next(stream) for _ in range(n)] for _ in range(n)]) for n in like.dims]


def isometry_order(given: Representation) -> int:
    q, n = given.field.q, given.dims[0]
    both = given.members + [a.transpose() for a in given.members]
    rest = reduce(Matrix.beside, both, Matrix(given.field, 0, [[]] * n)).kernel().complement()
    concise = [rest @ a @ rest.transpose() for a in given.members]
    # An isometry may move the radical freely, and add it to the rest.
    return linear_order(q, n, len(rest)) * (Isometries(concise, concise).count() if rest.rows else 1)


class Isometries:
    """Backtracking for the rows of a P with P·Aₖ·Pᵀ = Bₖ. If the Bₖ have no common radical, any such P is invertible."""

    def __init__(self, given: list[Matrix], wanted: list[Matrix]) -> None:
        self.field, self.n = given[0].field, given[0].cols
        self.pairs = list(zip(given, wanted, strict=True))
        vectors = [list(v) for v in product(range(self.field.q), repeat=self.n)]
        lengths = [[dot(self.field, times(v, a), v) for a in given] for v in vectors]
        self.candidates = [
            [v for v, length in zip(vectors, lengths, strict=True) if length == [b.rows[i][i] for b in wanted]]
            for i in range(self.n)
        ]

    def after(self, x: Row, candidates: list[list[Row]]) -> list[list[Row]]:
        """The candidates that are left for the later rows, once x is the next row."""
        i, later = self.n - len(candidates), candidates[1:]
        for a, b in self.pairs:
            for row, values in (times(x, a), b.rows[i]), (times(x, a.transpose()), b.transpose().rows[i]):
                later = [[v for v in vs if dot(self.field, row, v) == values[j]] for j, vs in enumerate(later, i + 1)]
        return later

    def extension(self, candidates: list[list[Row]]) -> list[Row] | None:
        if not candidates:
            return []
        for x in candidates[0] if all(candidates) else []:
            if (rest := self.extension(self.after(x, candidates))) is not None:
                return [x, *rest]
        return None

    def find(self) -> Matrix:
        rows = self.extension(self.candidates)
        assert rows is not None
        return Matrix(self.field, self.n, rows)

    def count(self) -> int:
        """For A = B: the product of the orbit lengths of the unit vectors, each with those before it fixed."""
        order, candidates = 1, self.candidates
        for unit in identity(self.field, self.n).rows:
            order *= sum(self.extension(self.after(x, candidates)) is not None for x in candidates[0])
            candidates = self.after(unit, candidates)
        return order
