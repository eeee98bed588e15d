"""The cases of the definition, which the other modules count as they meet them."""

from collections import Counter

GROUPS = {
    "rule": [
        "conjugation, 1x1",
        "conjugation, Jordan",
        "conjugation, seed",
        "conjugation, engine",
        "left-right, no entries",
        "left-right, transpose",
        "left-right, pivot",
        "left-right, shift",
        "left-right, engine, early finish",
        "left-right, engine, to the end",
        "quiver, one vertex",
        "quiver, parallel arrows",
        "quiver, engine",
    ],
    "seed": [
        "from the first word",
        "from a later word",
        "after a degenerate word",
        "does not generate",
        "too many degenerate words",
        "out of words",
    ],
    "pivot": [
        "the first member",
        "a later member",
        "the first combination",
        "a later combination",
        "none",
    ],
    "loop": ["start", "fill, lowest layer", "fill, above others"],
    "relation": [
        "1, psi(N) = L",
        "2, 0 != psi(N) != L",
        "3, kernel",
        "4, not onto",
        "5, no owner",
        "6, another owner",
        "7, combination of tops",
        "8, new top",
    ],
    "cut": ["no owner", "the active component's", "another component's"],
    "congruence": [
        "linear",
        "symplectic",
        "unitary",
        "orthogonal, even",
        "orthogonal, X1 from a scalar",
        "orthogonal, X1 from the stream",
        "orthogonal, X1 from the stream, in several draws",
        "a block with more relations",
    ],
    "merge": ["over the ground field", "over an extension"],
    # A commutator that generated γ and θ would be zero, so it never is a generator.
    "join": [
        "already in the field",
        "first candidate, generator",
        "first candidate, subspace",
        "commutator candidate, subspace",
        "later candidate, generator",
        "later candidate, subspace",
    ],
}

CASES = [f"{group}: {case}" for group, names in GROUPS.items() for case in names]
# No input is known that reaches these. The second can only follow from the first.
UNREACHED = ["relation: 2, 0 != psi(N) != L", "cut: the active component's"]


def print_table(columns: dict[str, Counter[str]]) -> None:
    print(f"{'case':62}" + "".join(f"{title:>13}" for title in columns))
    for case in CASES:
        print(f"{case:62}" + "".join(f"{seen[case]:13}" for seen in columns.values()))
    assert all(case in CASES for seen in columns.values() for case in seen)
