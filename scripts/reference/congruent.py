"""The form `congruence-1`, from docs/congruence.md. Every space is found by one linear system."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import reduce
from itertools import count
from random import Random

from fields import Stream
from forms import Summand, block_form, decompose
from matrices import Matrix, combination, identity, zeros
from representations import Representation

Pair = tuple[Matrix, Matrix]


def congruence_form(given: Representation, seen: Counter[str]) -> tuple[Representation, list[Summand]]:
    """The form and its blocks."""
    whole = doubled(given, given.members + [a.transpose() for a in given.members])
    summands: list[Summand] = []
    for found in decompose(whole, Counter()):
        block = doubled_form(found.block)
        made = summands_of(block, found.multiplicity, found.degree, whole, seen)
        summands += [
            Summand(replace(given.with_members([size], members), action="congruence"), copies, found.degree)
            for size, members, copies in made
        ]
        seen["congruence: a block with more relations"] += len(reduced(block).members) < len(reduced(whole).members)
    summands.sort(key=lambda s: (not any(s.block.entries()), s.block.dims, s.block.entries()))
    return sum((s.block for s in summands for _ in range(s.multiplicity)), given.zero()), summands


def doubled(like: Representation, members: list[Matrix]) -> Representation:
    return Representation(like.field, "left-right", [like.dims[0], like.dims[-1]], [(0, 1)] * len(members), members)


def halves(block: Representation) -> list[Pair]:
    """The pairs (Mₖ, M′ₖ)."""
    length = len(block.members) // 2
    return list(zip(block.members[:length], block.members[length:], strict=True))


def sign(member: Matrix, partner: Matrix) -> int:
    """The element ±1 with partner = ±member, or else 0."""
    return next((c for c in (1, member.field.negative(1)) if combination([c], [member]) == partner), 0)


def reduced(block: Representation) -> Representation:
    pairs = halves(block)
    return doubled(block, [m for m, _ in pairs] + [n for m, n in pairs if not sign(m, n)])


def doubled_form(block: Representation) -> Representation:
    """The block form of the reduced tuple, with the members that were left out put back."""
    signs, form = [sign(m, n) for m, n in halves(block)], block_form(reduced(block), Counter())
    first, rest = form.members[: len(signs)], iter(form.members[len(signs) :])
    return doubled(
        block, first + [combination([c], [m]) if c else next(rest) for c, m in zip(signs, first, strict=True)]
    )


def dual(block: Representation) -> Representation:
    pairs = halves(block)
    return doubled(block, [n for _, n in pairs] + [m for m, _ in pairs]).transpose()


def summands_of(
    block: Representation, copies: int, degree: int, whole: Representation, seen: Counter[str]
) -> list[tuple[int, list[Matrix], int]]:
    """The summands that a left-right block gives: the size, the members and the multiplicity."""
    (r, c), field, other = block.dims, block.field, doubled_form(dual(block))
    planes = [zeros(field, r, r).beside(m).above(n.transpose().beside(zeros(field, c, c))) for m, n in halves(block)]
    if other != block:
        seen["congruence: linear"] += 1
        return [(r + c, planes, copies)] if (block.dims, block.entries()) < (other.dims, other.entries()) else []

    def asymmetry(x: Matrix, _: Matrix) -> list[Matrix]:
        return [n @ x - (m @ x).transpose() for m, n in halves(block)]

    space = [x for x, _ in solutions(unit_pairs(zeros(field, r, r), zeros(field, 0, 0)), asymmetry)]
    units = [x for x in space if x.is_invertible()]
    if not units:
        seen["congruence: symplectic"] += 1
        return [(r + c, planes, copies // 2)]
    least = units[-1]

    def scaled(x: Matrix, times: int) -> list[tuple[int, list[Matrix], int]]:
        return [(r, [m @ x for m, _ in halves(block)], times)] if times else []

    if any((v @ least - least @ u.transpose()).is_invertible() for u, v in homomorphisms(block, block)):
        seen["congruence: unitary"] += 1
        return scaled(least, copies)

    def is_odd(x: Matrix) -> bool:
        """Euler's criterion in K."""
        euler = power(x @ least.inverse(), (field.q**degree - 1) // 2)
        return x.is_invertible() and (euler - identity(field, r)).is_invertible()

    if sum(map(is_odd, orthogonal_grams(block, copies, whole))) % 2 == 0:
        seen["congruence: orthogonal, even"] += 1
        return scaled(least, copies)
    source, odd = next((source, x) for source, x in candidates(least, space) if is_odd(x))
    seen[f"congruence: orthogonal, X1 from {source}"] += 1
    return scaled(least, copies - 1) + scaled(odd, 1)


def candidates(least: Matrix, space: list[Matrix]) -> Iterator[tuple[str, Matrix]]:
    q, stream = least.field.q, Stream()
    for index in range(2, min(q, 64)):
        yield "a scalar", combination([index], [least])
    digits = ((q - 1).bit_length() + 63) // 64
    for _ in count():
        coefficients = [sum(stream.draw(2**64) << 64 * i for i in range(digits)) % q for _ in space]
        yield "the stream" if digits == 1 else "the stream, in several draws", combination(coefficients, space)


def orthogonal_grams(block: Representation, copies: int, whole: Representation) -> Iterator[Matrix]:
    """The Gram matrices of orthogonal copies of the block, picked at random."""
    space, rng = homomorphisms(block, whole), Random(0)
    while copies:
        left, right = combine([rng.randrange(block.field.q) for _ in space], space)
        if (gram := right @ left.transpose()).is_invertible():
            yield gram

            def products(u: Matrix, v: Matrix, left: Matrix = left, right: Matrix = right) -> list[Matrix]:
                return [right @ u.transpose(), v @ left.transpose()]

            space, copies = solutions(space, products), copies - 1


def homomorphisms(source: Representation, target: Representation) -> list[Pair]:
    """A basis of the (U, V) with U·targetₖ = sourceₖ·V."""
    shapes = [zeros(source.field, m, n) for m, n in zip(source.dims, target.dims, strict=True)]
    members = list(zip(source.members, target.members, strict=True))
    return solutions(unit_pairs(*shapes), lambda u, v: [u @ b - a @ v for a, b in members])


def unit_pairs(left: Matrix, right: Matrix) -> list[Pair]:
    """The standard basis of the pairs of matrices of these shapes."""

    def shaped(like: Matrix, entries: list[int]) -> Matrix:
        return like.with_rows([entries[i * like.cols : (i + 1) * like.cols] for i in range(len(like))])

    cut = len(left.entries())
    units = identity(left.field, cut + len(right.entries())).rows
    return [(shaped(left, unit[:cut]), shaped(right, unit[cut:])) for unit in units]


def solutions(basis: list[Pair], conditions: Callable[[Matrix, Matrix], list[Matrix]]) -> list[Pair]:
    """The combinations on which some linear conditions vanish, in reduced echelon form."""
    rows = [[a for value in conditions(*pair) for a in value.entries()] for pair in basis]
    kernel = Matrix(basis[0][0].field, len(rows[0]), rows).kernel()
    return [combine(coefficients, basis) for coefficients in kernel.image().rows]


def combine(coefficients: list[int], pairs: list[Pair]) -> Pair:
    return combination(coefficients, [u for u, _ in pairs]), combination(coefficients, [v for _, v in pairs])


def power(a: Matrix, exponent: int) -> Matrix:
    return reduce(lambda x, bit: x @ x @ a if bit == "1" else x @ x, f"{exponent:b}", identity(a.field, len(a)))
