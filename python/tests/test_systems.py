"""Each system's own objects go in and come out, and have the command's digest."""

import doctest
import pickle
import random
import re
from pathlib import Path

import flint
import galois
import numpy as np
import pytest
from sage.all__sagemath_modules import GF, GL, QQ, ZZ, Integer, MatrixGroup, PolynomialRing, Zmod, matrix

import tuplecanon as tc

BIG = 2**255 - 19
# The characteristic, the degree, and the modulus if it is not Conway's.
FIELDS = [
    (2, 1, None),
    (4093, 1, None),
    (2**32 - 5, 1, None),
    (2**64 - 59, 1, None),
    (BIG, 1, None),
    (3, 2, None),
    (3, 2, [1, 0, 1]),
    (2, 8, [1, 1, 0, 1, 1, 0, 0, 0, 1]),
    (2, 20, None),
    (2**61 - 1, 2, [1, 0, 1]),
]


def structured(order, seed):
    """Two copies of a random 2×2 pair, and a nilpotent 1×1 block glued on: as indices."""
    rng = random.Random(seed)
    tuple_ = []
    for _ in range(2):
        (a, b), (c, d) = [[rng.randrange(order) for _ in range(2)] for _ in range(2)]
        tuple_.append([[a, b, 0, 0, 1], [c, d, 0, 0, 0], [0, 0, a, b, 0], [0, 0, c, d, 0], [0, 0, 0, 0, 0]])
    return tuple_


def digits(index, p, k):
    return [index // p**i % p for i in range(k)]


def sage_field(p, k, modulus):
    return GF(p**k, "a", modulus=modulus and PolynomialRing(GF(p), "x")(modulus)) if k > 1 else GF(p)


def sage_rows(ring, rows):
    p, k = int(ring.characteristic()), int(ring.degree())
    return [[sum((c * ring.gen() ** i for i, c in enumerate(digits(x, p, k))), ring(0)) for x in row] for row in rows]


def galois_field(p, k, modulus):
    polynomial = modulus and galois.Poly(modulus[::-1], field=galois.GF(p, compile="python-calculate"))
    # This spares galois the search for a generator, which no test uses.
    generator = {BIG: 2, (2**61 - 1) ** 2: 2**61 + 3, 2**8: 3}.get(p**k)
    return galois.GF(
        p**k, irreducible_poly=polynomial, primitive_element=generator, verify=False, compile="python-calculate"
    )


def by_rows(a, b):
    return [[sum((x * y for x, y in zip(row[1:], col[1:])), row[0] * col[0]) for col in zip(*b)] for row in a]


def variants(p, k, modulus, indices):
    """Each has the tuple, the `field=` argument, and the system's own product."""
    field, ring, array = tc.Field(p**k, modulus), sage_field(p, k, modulus), galois_field(p, k, modulus)

    def in_sage(a, b):
        return matrix(ring, sage_rows(ring, np.array(a, dtype=object).tolist())) * matrix(
            ring, sage_rows(ring, np.array(b, dtype=object).tolist())
        )

    yield indices, field, in_sage
    stack = np.array(indices, dtype=np.uint64 if p**k < 2**64 else object)
    numpy_product = (lambda a, b: (a @ b % p).tolist()) if k == 1 else in_sage
    if k > 1 or p < 2**24:
        stack = stack.astype(np.int64) if p**k < 2**63 else stack
    yield (stack.astype(object) if k == 1 and p > 2**24 else stack), field, numpy_product
    yield list(stack), field, in_sage
    yield array(indices), None, lambda a, b: by_rows(a, b)
    yield [array(rows) for rows in indices], None, lambda a, b: by_rows(a, b)
    yield [matrix(ring, sage_rows(ring, rows)) for rows in indices], None, lambda a, b: a * b
    yield [sage_rows(ring, rows) for rows in indices], None, by_rows
    if k == 1:
        context = flint.fmpz_mod_ctx(p)
        yield [flint.fmpz_mod_mat(rows, context) for rows in indices], None, lambda a, b: a * b
        yield [[[context(x) for x in row] for row in rows] for rows in indices], context, by_rows
        if p < 2**64:
            yield [flint.nmod_mat(rows, p) for rows in indices], None, lambda a, b: a * b
    else:
        polynomial = flint.fmpz_mod_poly_ctx(p)(modulus) if modulus else None
        context = flint.fq_default_ctx(modulus=polynomial) if modulus else flint.fq_default_ctx(p, k)
        yield [[[context(digits(x, p, k)) for x in row] for row in rows] for rows in indices], context, by_rows


@pytest.mark.parametrize(("p", "k", "modulus"), FIELDS, ids=lambda value: str(value)[:12])
def test_each_kind_of_object_has_the_digest_of_the_command_and_its_own_witness(command, p, k, modulus):
    indices = structured(p**k, p)
    record = {"field": str(p**k), "matrices": [[list(map(str, row)) for row in rows] for rows in indices]}
    record |= {"modulus": modulus} if modulus else {}
    actions, kinds = ["left-right", "conjugation", "congruence"][: 2 + (p > 2)], list(variants(p, k, modulus, indices))
    for turn, action in enumerate(actions):
        [expected] = command.json("canon", "--action", action, record=record)
        for value, field, times in kinds[turn :: len(actions)]:
            form = tc.canonical_form(value, field, action)
            assert form.digest == expected["digest"]
            assert type(form.matrices) is type(value) and type(form.left) is type(form.matrices[0]) is type(value[0])
            for own, canonical in zip(value, form.matrices, strict=True):
                assert times(form.left, own) == times(canonical, form.right)
            copy = pickle.loads(pickle.dumps(form))
            assert copy == form and times(copy.left, value[0]) == times(form.matrices[0], copy.right)


@pytest.mark.parametrize(
    "dtype", ["?", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", ">i8", ">u2", "q", "Q", "f4", "f8", "O"]
)
def test_arrays_of_any_type_and_stride(dtype):
    values = np.random.default_rng(1).integers(2 if dtype == "?" else 100, size=(2, 3, 4))
    expected = tc.canonical_form(values.tolist(), 7)
    array = values.astype(dtype)
    spaced = np.zeros((4, 9, 4), dtype)
    spaced[::2, ::3] = array
    frozen = array.copy()
    frozen.flags.writeable = False
    views = [array, np.asfortranarray(array), spaced[::2, ::3], array[::-1, :, ::-1].copy()[::-1, :, ::-1], frozen]
    if dtype != "O":
        views.append(np.frombuffer(b"\0" + array.tobytes(), dtype, offset=1).reshape(array.shape))
    for view in views:
        form = tc.canonical_form(view, 7)
        assert form == expected and form.matrices.tolist() == expected.matrices
        assert tc.canonical_form(list(view), np.int16(7)) == expected


def test_integers_of_any_size_and_sign_are_reduced_over_a_prime_field():
    for value in -1, -(2**63), 2**63 + 5, 2**64 - 1, -(10**40):
        arrays = [np.array([[[value]]])] if -(2**63) <= value < 2**64 else []
        for p in 4093, BIG:
            for given in [[[[value]]], [[[Integer(value)]]], *arrays]:
                assert tc.canonical_form(given, p, "conjugation").matrices[0][0][0] == value % p


def test_products_of_large_residues_do_not_overflow():
    p = 2**32 - 5
    a = np.random.default_rng(2).integers(p, size=(3, 6, 6))
    form = tc.canonical_form(a, p, "left-right")
    assert (form.left @ a % p == form.matrices @ form.right % p).all()


def test_beside_elements_an_integer_is_a_multiple_of_one():
    ring = GF(9, "a")
    rows = [[[ring.gen(), 4], [0, -1]], [[1, 5], [0, 1]]]
    assert tc.canonical_form(rows, action="conjugation") == tc.canonical_form(
        [matrix(ring, member) for member in rows], action="conjugation"
    )


def test_a_matrix_group_is_its_natural_module():
    ring = GF(4, "a")
    group = GL(3, ring)
    form = tc.canonical_form(group)
    assert form.action == "conjugation" and form.end_dim == 1 and tc.is_absolutely_irreducible(group)
    assert form.left * group.gens()[0].matrix() == form.matrices[0] * form.left
    assert form == tc.canonical_form(group.gens(), action="conjugation")
    change = matrix(ring, [[1, ring.gen(), 0], [0, 1, 1], [0, 0, ring.gen()]])
    other = MatrixGroup([change * g.matrix() / change for g in group.gens()])
    left, _ = tc.isomorphism(group, other)
    assert all(left * g.matrix() == h.matrix() * left for g, h in zip(group.gens(), other.gens(), strict=True))


def test_empty_shapes_and_other_kinds_of_sage_matrix():
    for empty in matrix(GF(5), 0, 3), galois.GF(5).Zeros((0, 3)), flint.nmod_mat(0, 3, [], 5):
        form = tc.canonical_form([empty])
        assert form == tc.canonical_form(np.zeros((1, 0, 3), int), 5) and type(form.matrices[0]) is type(empty)
    expected = tc.canonical_form([[[1, 2, 3]]], 5)
    assert tc.canonical_form([matrix(Zmod(5), [[1, 2, 3]])]) == expected
    assert tc.canonical_form([matrix(GF(5), [[1, 2, 3]], sparse=True)]) == expected
    assert tc.canonical_form([[[QQ(1), QQ(2), 3]]], GF(5)) == expected


def test_a_file_is_read_into_the_system_of_the_field():
    ring = GF(9, "a")
    [record] = tc.loads("[[Z(9), Z(3)]]", ring)
    assert record.matrices == [matrix(ring, [[ring.gen(), 2]])]
    [record] = tc.loads("[[Z(9), Z(3)]]", galois.GF(9))
    assert type(record.matrices[0]) is galois.GF(9) and record.matrices[0].tolist() == [[3, 2]]


def test_the_sage_program_of_the_manual():
    page = (Path(__file__).parents[2] / "docs/python.md").read_text(encoding="utf-8")
    exec(re.findall(r"```python\n(.*?)```", page, re.DOTALL)[1], {"GF": GF, "GL": GL, "matrix": matrix})


def test_the_sage_walk_of_the_guide():
    page = str(Path(__file__).parents[2] / "docs/guide.md")
    failed, tried = doctest.testfile(page, module_relative=False, globs={"GF": GF, "matrix": matrix}, encoding="utf-8")
    assert tried and not failed


NINE, OTHER_NINE = GF(9, "a"), sage_field(3, 2, [1, 0, 1])


@pytest.mark.parametrize(
    ("value", "field", "reason"),
    [
        ([matrix(GF(5), [[1]]), matrix(GF(7), [[1]])], None, "matrix 1: the fields are mixed"),
        ([matrix(NINE, [[1]]), matrix(OTHER_NINE, [[1]])], None, r"\[2, 2, 1\].*\[1, 0, 1\]"),
        ([matrix(OTHER_NINE, [[1]])], 9, "the fields are mixed"),
        (galois.GF(5)([[[1]]]), 7, "the fields are mixed"),
        ([[[GF(5)(1), GF(7)(1)]]], None, "different fields"),
        ([[[GF(5)(1)]]], 7, "the fields are mixed"),
        (np.array([[[GF(5)(1)]]], dtype=object), 7, "the fields are mixed"),
        ([[[flint.nmod(1, 5)]]], 7, "the fields are mixed"),
        ([matrix(Zmod(9), [[1]])], None, "modulo 9 are no field"),
        ([flint.nmod_mat([[1]], 4)], None, "modulo 4 are no field"),
        ([matrix(ZZ, [[1]])], 5, "change_ring"),
        ([matrix(QQ, [[QQ(1) / 2]])], 5, "change_ring"),
        ([[[QQ(1) / 2]]], 5, "fraction"),
        ([[[flint.fmpq(1, 2)]]], 5, "not fmpq"),
        ([[[flint.fq_default_ctx(3, 2).gen()]]], 9, "give its fq_default_ctx"),
        ([[[flint.fq_default_ctx(3, 2).gen()]]], flint.fq_default_ctx(5, 2), "matrix 0"),
        ([[[flint.fmpz_mod_ctx(5)(1)]]], flint.fmpz_mod_ctx(7), "matrix 0"),
        (matrix(GF(5), [[1]]), None, "one matrix"),
    ],
)
def test_objects_that_do_not_fit_are_refused(value, field, reason):
    with pytest.raises((ValueError, TypeError), match=reason):
        tc.canonical_form(value, field, "left-right")
