"""Errors name their cause, and long work can be stopped."""

import os
import random
import signal
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

import tuplecanon as tc
from tuplecanon import tensor

ONE = [[[1]]]


@pytest.mark.parametrize(
    ("error", "reason", "call"),
    [
        (ValueError, "name no field", lambda: tc.canonical_form(ONE)),
        (ValueError, "name no field", lambda: tc.canonical_form(np.array(ONE))),
        (ValueError, "several actions", lambda: tc.canonical_form(ONE, 2)),
        (ValueError, 'not "conjugate"', lambda: tc.canonical_form(ONE, 2, "conjugate")),
        (ValueError, 'not "fast"', lambda: tc.canonical_form([[[1, 0]]], 2, method="fast")),
        (ValueError, "square", lambda: tc.canonical_form([[[1, 0]]], 2, "conjugation")),
        (ValueError, "not a prime power", lambda: tc.canonical_form(ONE, 12)),
        (ValueError, "reducible", lambda: tc.Field(4, "x^2+1")),
        (ValueError, r"Field\(order, modulus\)", lambda: tc.Field(2**128)),
        (TypeError, "not float", lambda: tc.canonical_form(ONE, 2.0)),
        (ValueError, "matrix 0: its rows are ragged", lambda: tc.canonical_form([[[1, 0], [1]]], 2)),
        (ValueError, "matrix 1 is 1×2, but must be 1×1", lambda: tc.canonical_form([[[1]], [[1, 0]]], 2)),
        (ValueError, "1/2 is a fraction", lambda: tc.canonical_form([[[Fraction(1, 2)]]], 3)),
        (ValueError, "0.5 is a fraction", lambda: tc.canonical_form(np.array([[[1, 0.5]]]), 3)),
        (ValueError, "nan", lambda: tc.canonical_form([[[float("nan")]]], 3)),
        (ValueError, "too large to be exact", lambda: tc.canonical_form(np.array([[[2.0**60]]]), 3)),
        (ValueError, "masked", lambda: tc.canonical_form(np.ma.masked_equal([[[1, 2]]], 2), 3)),
        (ValueError, r"entry \[0\]\[0\]\[1\] is outside", lambda: tc.canonical_form([[[8, 9]]], 9)),
        (ValueError, "from 0 to 8", lambda: tc.canonical_form(np.array([[[-1, 0]]]), 9)),
        (TypeError, "not str", lambda: tc.canonical_form([[["1"]]], 2)),
        (TypeError, "complex", lambda: tc.canonical_form(np.array([[[1j]]]), 2)),
        (TypeError, "list of matrices", lambda: tc.canonical_form([[1, 0], [0, 1]], 2)),
        (ValueError, "list of matrices", lambda: tc.canonical_form(np.eye(2), 2)),
        (TypeError, "not str", lambda: tc.canonical_form("file.json", 2)),
        (ValueError, "shows no shape", lambda: tc.canonical_form([], 2)),
        (ValueError, "negative", lambda: tc.canonical_form(tc.Tuple([], 2, shape=(-1, 1)))),
        (ValueError, "fields are mixed", lambda: tc.isomorphism(tc.Tuple(ONE, 2), tc.Tuple(ONE, 3))),
        (ValueError, "one operand is a tuple", lambda: tc.isomorphism([[[1, 0]]], tc.Representation([1], []), 2)),
        (ValueError, "not among the 1", lambda: tc.canonical_form(tc.Representation([1], [(0, 1, [[1]])], 2))),
        (ValueError, "must be 1×2", lambda: tc.canonical_form(tc.Representation([1, 2], [(0, 1, [[1]])], 2))),
        (ValueError, "tuple 2: matrix 0", lambda: tc.classify([[[[1, 0]]], [[[0.5, 0]]]], 2)),
        (ValueError, "tuple 2: square", lambda: tc.classify([[[[1, 0]]], ONE], 2)),
        (ValueError, "line 2", lambda: tc.loads('{"field":2,"matrices":[[[1]]]}\n{"field":2,"matrices":[[[x]]]}')),
        (ValueError, "field=", lambda: tc.loads("1 0\n0 1")),
        (ValueError, r"set_limits\(dim", lambda: tc.canonical_form(np.zeros((0, 10**9, 2), int), 2)),
        (ValueError, r"set_limits\(", lambda: tc.canonical_form(np.broadcast_to(np.int8(0), (10**4,) * 3), 2)),
        (ValueError, "memory", lambda: tc.canonical_form(np.ones((3, 600, 599), int), 4093, method="hierarchical")),
        (
            ValueError,
            "beyond reach",
            lambda: tensor.canonical_form(np.random.default_rng(1).integers(4093, size=(14,) * 3), 4093),
        ),
        (ValueError, "beyond reach.*max_seconds", lambda: tensor.census(3, (5, 5, 5))),
        (ValueError, "trilinear", lambda: tensor.census(2, (2, 2, 3), "trilinear")),
        (ValueError, "no shard 2 of 2", lambda: tensor.census(2, (2, 2, 2), shard=(2, 2))),
    ],
)
def test_errors(error, reason, call):
    with pytest.raises(error, match=reason):
        call()


def test_the_limits_can_be_changed():
    earlier = tc.set_limits(memory=50_000)
    try:
        space = tc.hom(*[np.zeros((1, 12, 12), int)] * 2, 2, "conjugation")
        with pytest.raises(ValueError, match=r"set_limits\(memory"):
            _ = space.basis
    finally:
        tc.set_limits(**earlier)
    assert len(space.basis) == 144


def test_no_odd_input_causes_a_panic():
    rng = random.Random(1)
    atoms = [0, 1, -1, 2**70, 1.0, 0.5, None, "1", b"", True, np.int8(3)]

    def nested(depth):
        if depth == 0 or rng.random() < 0.02:
            return rng.choice(atoms) if rng.random() < 0.1 else rng.randrange(4)
        return [nested(depth - 1) for _ in range(rng.choice([0, 1, 2, 2, 2, 2]))]

    def value():
        return np.zeros([rng.randrange(3) for _ in range(3)], int) if rng.random() < 0.3 else nested(3)

    acted = [tc.canonical_form, tc.automorphisms, tc.hierarchy, tc.random_equivalent]
    plain = [tc.is_irreducible, tc.composition_factors, tc.socle_series, tc.invariant_forms, tensor.canonical_form]
    answers = 0
    for _ in range(4000):
        field, action = rng.choice([2, 3, 4]), rng.choice(["left-right", "conjugation", "congruence", None])
        try:
            match rng.randrange(3):
                case 0:
                    repr(rng.choice(acted)(value(), field, action))
                case 1:
                    repr(rng.choice(plain)(value(), field))
                case _:
                    repr(rng.choice([tc.hom, tc.isomorphism])(value(), value(), field, action))
            answers += 1
        except (ValueError, TypeError):
            pass
    assert answers > 400


LONG = {
    "a form": "tc.canonical_form(rng.integers(2**62, size=(3, 400, 400)), 2**255 - 19, 'conjugation')",
    "the paper's engine": "tc.canonical_form(rng.integers(9, size=(2, 24, 24)), 2**255 - 19, 'conjugation', method='hierarchical')",
    "a tensor": "tc.tensor.canonical_form(rng.integers(2, size=(24, 24, 24)), 2, max_seconds=float('inf'))",
    "a census": "max(orbit.orbit_size for orbit in tc.tensor.census(2, (4, 4, 4), max_seconds=float('inf')))",
}


@pytest.mark.parametrize("call", LONG.values(), ids=LONG.keys())
def test_long_work_releases_the_gil_and_stops_on_ctrl_c(call):
    """A second thread waits until Rust has been at work for a while, which it could not see if that held the GIL."""
    program = f"""
import os, signal, sys, threading, time, numpy as np, tuplecanon as tc
signal.signal(signal.SIGINT, signal.default_int_handler)
rng, main = np.random.default_rng(1), time.pthread_getcpuclockid(threading.get_ident())
def interrupt():
    others = lambda: time.process_time() - time.clock_gettime(main) - time.thread_time()
    start = others()
    while others() < start + 0.2:
        time.sleep(0.01)
    os.kill(os.getpid(), signal.SIGINT)
threading.Thread(target=interrupt, daemon=True).start()
try:
    {call}
except KeyboardInterrupt:
    print(tc.canonical_form(np.eye(40)[None], 2, "conjugation").end_dim)
"""
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, timeout=300, env=environment, check=False
    )
    assert (done.stdout, done.returncode) == (b"1600\n", 0), done.stderr.decode()


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_child_can_work_after_its_parent():
    """As under Sage's @parallel, or multiprocessing."""
    large = np.random.default_rng(1).integers(2, size=(2, 64, 64))
    expected = tc.canonical_form(large, 2, "conjugation")
    if (child := os.fork()) == 0:
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(120)
        os._exit(tc.canonical_form(large, 2, "conjugation") != expected)
    assert os.waitpid(child, 0)[1] == 0
