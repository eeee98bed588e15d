"""Tensors under all three legs."""

import itertools
import pickle

import numpy as np
import pytest

import tuplecanon as tc
from tuplecanon import tensor

SYMMETRIES = ["free", "congruence", "conjugation", "trilinear", "algebra"]


def moved(t, legs, p):
    return np.einsum("ai,bj,ck,ijk->abc", *legs, t) % p


@pytest.mark.parametrize("symmetry", SYMMETRIES)
def test_forms_are_those_of_the_command_and_multiply_out(command, symmetry):
    a = np.random.default_rng(1).integers(3, size=(3, 3, 3)) * [1, 1, 0]
    b = tensor.random_equivalent(a, 3, symmetry, seed=1)
    [expected] = command.json("tensor", "canon", "--symmetry", symmetry, record={"field": 3, "matrices": a.tolist()})
    form = pickle.loads(pickle.dumps(tensor.canonical_form(b, 3, symmetry)))
    assert (form.digest, form.scheme, form.matrices.tolist(), str(form.automorphism_count)) == tuple(
        expected[key] for key in ("digest", "scheme", "matrices", "aut_order")
    )
    assert {form} == {tensor.canonical_form(a, 3, symmetry)} and (a != b).any()
    assert (moved(b, form.legs, 3) == form.matrices).all()
    assert bool(form.generators) == (form.automorphism_count > 1)
    assert all((moved(b, legs, 3) == b).all() for legs in form.generators)
    assert (moved(a, tensor.isomorphism(a, b, 3, symmetry), 3) == b).all()
    assert tensor.isomorphism(a, 0 * a, 3, symmetry) is None


@pytest.mark.parametrize(("symmetry", "count"), list(zip(SYMMETRIES, [8, 16, 16, 52, 52], strict=True)))
def test_a_census_is_the_classification_of_everything(command, tmp_path, symmetry, count):
    """The numbers of orbits are from Burnside's lemma."""
    tensors = np.array(list(itertools.product(range(2), repeat=8))).reshape(-1, 2, 2, 2)
    tc.write(tmp_path / "all", tensors, 2)
    classes = tensor.classify(tensors, 2, symmetry, representatives=True, output=tmp_path / "table", format="json")
    flags = "--symmetry", symmetry, "--representatives", "--format", "json"
    assert (tmp_path / "table").read_bytes() == command("tensor", "classify", tmp_path / "all", *flags)
    orbits = [orbit for i in range(3) for orbit in tensor.census(2, (2, 2, 2), symmetry, shard=(i, 3))]
    assert sorted((o.digest, o.orbit_size) for o in orbits) == [(c.digest, c.count) for c in classes]
    assert len(orbits) == count
    assert all(tensor.canonical_form(o.matrices, 2, symmetry).digest == o.digest for o in orbits)


def test_options_of_a_census():
    assert len(list(tensor.census(2, (6, 6, 6), "trilinear", only="alternating"))) == 6
    # The only semifield of order 8 is the field.
    assert [orbit.automorphism_count for orbit in tensor.census(2, (3, 3, 3), min_rank=3)] == [7 * 7 * 3]


def test_keys_are_read_as_by_the_command(command, tmp_path):
    key = np.random.default_rng(1).integers(2**31, size=2 * 286 + 4).astype("<u4").tobytes()
    (tmp_path / "kat.rsp").write_text(f"count = 0\npk = {key.hex()}\n\ncount = 1\npk = {key[1144:].hex()}\n")
    expected = command.json("tensor", "slice", tmp_path / "kat.rsp", "--layout", "alteq-key", "--expand-seed")
    keys = tensor.read_keys(tmp_path / "kat.rsp", "alteq-1", expand_seed=True)
    assert [len(tensors) for tensors in keys] == [3, 2]
    assert [t.matrices.tolist() for tensors in keys for t in tensors] == [record["matrices"] for record in expected]
    assert tensor.read_keys(key, "alteq-1")[0][0].matrices.tolist() == expected[1]["matrices"]
    with pytest.raises(ValueError, match="key 1: the buffer is too"):
        tensor.read_keys(key, "meds-1")
