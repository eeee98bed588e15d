"""The cases of docs/tensor-form.md, which the other modules count as they meet them."""

ACTIONS = ["left-right", "conjugation", "congruence"]
TIED = [f"tied space of {symmetry}" for symmetry in ("congruence", "conjugation", "trilinear", "algebra")]
FORMS = [*ACTIONS, "no two-leg action", *TIED]

GROUPS = {
    "radical": ["divided out", "kept"],
    "route": [
        "another leg is the shortest",
        "the tuple of slices, l = 0",
        "the tuple of slices, l = 1",
        *ACTIONS,
        "both spaces",
        *TIED,
    ],
    "pool": ["points of high rank left out", "trimmed"],
    "kernel colour": ["tally", "too many points"],
    "walk colour": ["ends at once", "ends later", "gets through, with ratios", "gets through, without ratios"],
    "zero colour": ["mixed in", "too many points"],
    "node": ["singles", "form before sums", "change of space"],
    "sums": [
        "v + x in the pool",
        "v + x outside the pool",
        "characteristic polynomial",
        "modulo a proper image",
        "leg c in the dual",
        "settled slices",
    ],
    "kernels": ["dim S <= 4", "dim S > 4"],
    "form": [*(f"{form}, {outcome}" for form in FORMS for outcome in ("rigid", "not rigid")), "with settled slices"],
    "leaf": [*(f"complete, {where}" for where in ACTIONS + TIED), *(f"rigid, {form}" for form in FORMS)],
    "order": ["by the traces", "by the entries"],
    "tuple": ["rigid", "search"],
}

CASES = [f"{group}: {case}" for group, names in GROUPS.items() for case in names]
# No small input is known that reaches these. The same rule is reached under `conjugation` and `algebra`.
UNREACHED = [
    case
    for symmetry in ("congruence", "trilinear")
    for case in (f"form: tied space of {symmetry}, rigid", f"leaf: rigid, tied space of {symmetry}")
]
