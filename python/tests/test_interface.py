"""Forms, structure, files and classes, against brute force and the command."""

import itertools
import json
import os
import pickle
from xml.etree import ElementTree

import numpy as np
import pytest

import tuplecanon as tc

JORDAN = np.array([[[1, 1, 0], [0, 1, 0], [0, 0, 1]]])
PATH = tc.Representation([1, 2, 1], [(0, 1, [[1, 0]]), (1, 2, [[0], [1]])], 3, name="path")


def everything(p, *shape):
    return np.array(list(itertools.product(range(p), repeat=int(np.prod(shape))))).reshape(-1, *shape)


def invertible(p, n):
    return [g for g in everything(p, n, n) if round(np.linalg.det(g)) % p]


def test_forms_are_equal_exactly_on_the_orbits():
    tuples, group = everything(3, 1, 2, 2), invertible(3, 2)
    forms = [tc.canonical_form(a, 3, "congruence") for a in tuples]
    for a, form in zip(tuples, forms, strict=True):
        orbit = {(g @ a @ g.T % 3).tobytes() for g in group}
        assert orbit == {b.tobytes() for b, other in zip(tuples, forms, strict=True) if other == form}
        assert (form.orbit_size, form.automorphism_count) == (len(orbit), len(group) // len(orbit))
    assert len(set(forms)) == len({form.digest for form in forms}) == 10
    assert [form.digest for form in sorted(forms)] == sorted(form.digest for form in forms)
    assert forms[0] != forms[0].digest
    symplectic = tc.canonical_form([[[0, 1], [2, 0]]], 3, "congruence")
    assert symplectic.scheme == "congruence-1" and symplectic.isometry_factors == [("symplectic", 2, 1, [0])]


@pytest.mark.parametrize("value", [tc.Tuple(JORDAN, 2, "conjugation"), PATH, tc.Tuple([], 5, shape=(2, 1))])
def test_a_pickled_form_is_whole(value):
    form = tc.canonical_form(value)
    copy = pickle.loads(pickle.dumps(form))
    assert copy == form and hash(copy) == hash(form) and repr(copy) == repr(form)
    for name in "action", "scheme", "field", "blocks", "end_dim", "automorphism_count", "orbit_size":
        assert getattr(copy, name) == getattr(form, name)
    assert repr((copy.matrices, copy.bases)) == repr((form.matrices, form.bases))


def test_blocks_and_their_picture(command):
    [expected] = command.json("info", "--action", "conjugation", record={"field": 2, "matrices": JORDAN.tolist()})
    form = tc.canonical_form(JORDAN, 2, "conjugation")
    found = [(*b.dims, b.multiplicity, b.degree, b.digest, b.name) for b in form.blocks]
    keys = "rows", "cols", "multiplicity", "degree", "digest", "name"
    assert found == [tuple(block[key] for key in keys) for block in expected["blocks"]]
    assert all(tc.canonical_form(b.matrices, 2, "conjugation").digest == b.digest for b in form.blocks)
    picture = ElementTree.fromstring(form._repr_svg_())
    sides = [float(shape.get("width")) for shape in picture[1] if shape.get("x") == shape.get("y")]
    assert sorted(sides) == pytest.approx([280 / 3, 560 / 3, 280], abs=0.01)


def test_the_engine_of_the_paper(command):
    record = {"field": 2, "action": "conjugation", "matrices": JORDAN.tolist()}
    [expected] = command.json("canon", "--method", "hierarchical", record=record)
    form = tc.canonical_form(JORDAN, 2, "conjugation", method="hierarchical")
    assert (form.digest, form.scheme) == (expected["digest"], "hierarchical-1")
    objects = tc.hierarchy(JORDAN, 2, "conjugation")
    assert sorted(len(space.parameters) for space in objects.ibc_spaces) == [1, 2]
    assert [i for level in objects.levels for i in level] == list(range(len(objects.row_tuple_spaces)))


def test_hom_and_aut_by_enumeration():
    a, b = JORDAN, np.array([[[1, 1], [0, 1]]])
    expected = {x.tobytes() for x in everything(2, 3, 2) if ((x @ b - a @ x) % 2 == 0).all()}
    space = tc.hom(a, b, 2, "conjugation")
    basis = np.array([morphism.left for morphism in space.basis])
    assert {(np.tensordot(c, basis, 1) % 2).tobytes() for c in everything(2, space.dim)} == expected
    assert 2**space.dim == len(expected) and space.random(seed=1).left.tobytes() in expected

    group = tc.automorphisms(a, 2, "conjugation")
    expected = {g.tobytes() for g in invertible(2, 3) if ((g @ a - a @ g) % 2 == 0).all()}
    found, new = set(), [np.eye(3, dtype=int)]
    while new:
        if (g := new.pop()).tobytes() not in found:
            found.add(g.tobytes())
            new += [g @ h.left % 2 for h in group.generators]
    assert found == expected and group.order == len(expected) and group.random().left.tobytes() in expected


def test_series_factors_and_duals():
    assert (tc.socle_series(JORDAN, 2).layers, tc.radical_series(JORDAN, 2).layers) == ([2, 1], [2, 1])
    assert tc.radical_series(JORDAN, 2).submodules[1].tolist() == [[0, 1, 0]]
    assert [(f.dim, f.multiplicity, f.degree) for f in tc.composition_factors(JORDAN, 2)] == [(1, 3, 1)]
    assert (tc.dual_module(JORDAN, 5)[0].T @ JORDAN[0] % 5 == np.eye(3)).all()
    frobenius = tc.frobenius_form(JORDAN[0], 5)
    assert frobenius.invariant_factors == [[4, 1], [1, 3, 1]]
    assert ((frobenius.basis @ JORDAN[0] - frobenius.matrix @ frobenius.basis) % 5 == 0).all()
    kept = [x for x in everything(2, 3, 3) if ((JORDAN[0] @ x @ JORDAN[0].T - x) % 2 == 0).all()]
    assert 2 ** len(tc.invariant_forms(JORDAN, 2).all) == len(kept)


def test_quivers(command):
    moved = tc.random_equivalent(PATH, seed=3)
    form = tc.canonical_form(moved)
    assert form.digest == command.json("canon", record=json.loads(tc.dumps([PATH])))[0]["digest"]
    assert form == tc.canonical_form(form.representation) and form.end_dim == tc.hom(PATH, moved).dim == 3
    bases = [np.array(basis) for basis in tc.isomorphism(PATH, moved)]
    for (source, target, a), (_, _, b) in zip(PATH.arrows, moved.arrows, strict=True):
        assert ((bases[source] @ a - b @ bases[target]) % 3 == 0).all()
    assert tc.isomorphism(PATH, tc.Representation([1, 2, 1], [(0, 1, [[1, 0]]), (1, 2, [[1], [0]])], 3)) is None
    assert len(tc.canonical_form(tc.Representation([0, 2], [(0, 1, []), (1, 0, [[], []])], 2)).blocks) == 1


@pytest.mark.parametrize("format", ["text", "json", "meataxe", "gap", "magma", "sage"])
def test_files_are_those_of_the_command(command, tmp_path, format):
    values = [tc.Tuple([[[3, 8], [0, 1]]], 9, "conjugation", 'a "name"'), tc.Tuple([], 2, shape=(2, 3)), PATH]
    tc.write(tmp_path / "json", values)
    tc.write(tmp_path / "out", values, format=format)
    assert (tmp_path / "out").read_bytes() == command("convert", tmp_path / "json", "--format", format)
    assert tc.dumps(tc.read(tmp_path / "out")) == tc.dumps(values)


def test_members_in_several_files_and_a_failed_write(tmp_path):
    for number, rows in (1, "1 1\n0 1\n"), (2, "1 0\n1 1\n"):
        (tmp_path / f"m.{number}").write_text(rows)
    record = tc.read_one(tmp_path / "m.1", str(tmp_path / "m.2"), field=2)
    assert record.matrices.tolist() == [[[1, 1], [0, 1]], [[1, 0], [1, 1]]]
    with pytest.raises(ValueError, match="ragged"):
        tc.write(tmp_path / "m.1", [record, [[[1], [1, 1]]]], 2)
    assert sorted(os.listdir(tmp_path)) == ["m.1", "m.2"] and (tmp_path / "m.1").read_text() == "1 1\n0 1\n"
    with pytest.raises(FileNotFoundError, match="m.3"):
        tc.read(tmp_path / "m.3")


@pytest.mark.parametrize("format", ["text", "json"])
@pytest.mark.parametrize("representatives", [False, True])
def test_class_tables_are_those_of_the_command(command, tmp_path, format, representatives):
    named = tc.Tuple([[[7]]], 8, name='x,"field":1')
    values = [*(tc.Tuple(a, 2) for a in everything(2, 3, 2, 2)[::3]), PATH, named]
    tc.write(tmp_path / "in", values)
    flags = ["--action", "conjugation", "--format", format] + ["--representatives"] * representatives
    expected = command("classify", tmp_path / "in", *flags)
    for source in iter(values), tmp_path / "in":
        options = {"representatives": representatives, "output": tmp_path / "out", "format": format}
        classes = tc.classify(source, action="conjugation", **options)
        assert (tmp_path / "out").read_bytes() == expected
        assert sum(c.count for c in classes) == len(values) and named.name in [c.first for c in classes]
    if representatives:
        assert all(tc.canonical_form(c.representative()).digest == c.digest for c in classes)


def test_matrices_printed_in_a_loop_are_split_or_doubted(tmp_path):
    (path := tmp_path / "stacked").write_text("1 1\n0 1\n2 0\n0 1\n")
    with pytest.warns(UserWarning, match="2 matrices of 2×2"):
        assert tc.read(path, 5)[0].matrices.shape == (1, 4, 2)
    with pytest.warns(UserWarning, match="split=True"):
        tc.classify(path, 5, "left-right")
    assert tc.read(path, 5, split=True)[0].matrices.shape == (2, 2, 2)
    form = tc.canonical_form(tc.read_one(path, field=5, action="conjugation"))
    assert [c.digest for c in tc.classify(path, 5, "conjugation")] == [form.digest]
