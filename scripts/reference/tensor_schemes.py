"""The schemes `tensor-1` and `congruence-even-1`, from docs/tensor-form.md: radicals, routes and digests."""

from collections import Counter
from dataclasses import dataclass
from hashlib import sha256

from matrices import identity
from representations import Action
from tensor_groups import linear_order, polynomial_form
from tensor_leaves import as_tuple, with_transposes
from tensor_search import Search
from tensors import Tensor, main_view


@dataclass(frozen=True)
class Result:
    form: Tensor
    digest: str
    order: int


def tensor_form(given: Tensor, effort: int, seen: Counter[str]) -> Result:
    spaces = {space for space, _ in given.homes}
    kept = {space for space in spaces if given.has_dual_leg(space)}
    seen["radical: kept"] += any(given.radical(space).rows for space in kept)
    concise, moves = without_radicals(given, spaces - kept, seen)
    view = main_view(concise.dims.index(min(concise.dims)) if given.symmetry == "free" else 0)
    seen["route: another leg is the shortest"] += view[0] != 0
    form, order = concise_form(concise.in_view(view), effort, seen)
    form = form.in_view(tuple(view.index(leg) for leg in range(3))).padded(given.dims)
    return Result(form, digest("tensor-1", form, form.dims), order * moves)


def concise_form(t: Tensor, effort: int, seen: Counter[str]) -> tuple[Tensor, int]:
    (length, m, _), q = t.dims, t.field.q
    action: Action | None = None
    if t.symmetry == "free":
        action = "left-right"
    elif t.symmetry == "conjugation" and length <= m:
        action = "conjugation"
    elif t.symmetry == "congruence" and length <= m and q % 2:
        action = "congruence"

    if action and length <= (t.symmetry == "free"):
        seen[f"route: the tuple of slices, l = {length}"] += 1
        found = polynomial_form(as_tuple(t, t.array(), action))
        return t.with_slices(t.dims, found.form.members), found.order * linear_order(q, length)
    in_slices = action is not None or (t.symmetry == "congruence" and length < m)
    seen[f"route: {action or ('both spaces' if in_slices else f'tied space of {t.symmetry}')}"] += 1
    search = Search(t, action, effort, seen)
    return search.least_leaf(search.start(0 if in_slices else t.tied_space()))


def even_form(given: Tensor, effort: int, seen: Counter[str]) -> Result:
    """The form of the tuple of slices under congruence, in characteristic 2."""
    t, moves = without_radicals(given, {1}, seen)
    search = Search(t, None, effort, seen, fixes_slices=True)
    first = polynomial_form(with_transposes(t, t.array()))
    seen[f"tuple: {'rigid' if first.is_rigid() else 'search'}"] += 1
    if first.is_rigid():
        form, order = search.leaf(first).tensor, 1
    else:
        form, order = search.least_leaf(search.start(1, tuple(map(tuple, identity(t.field, t.dims[0]).rows))))
    form = form.padded(given.dims)
    return Result(form, digest("congruence-even-1", form, form.dims[1:] + form.dims[:1]), order * moves)


def without_radicals(t: Tensor, spaces: set[int], seen: Counter[str]) -> tuple[Tensor, int]:
    """The quotient, and the number of automorphisms that are the identity on it."""
    bases, moves = {space: t.radical(space).complement() for space in spaces}, 1
    for basis in bases.values():
        seen["radical: divided out"] += len(basis) < basis.cols
        moves *= linear_order(t.field.q, basis.cols, len(basis))
    return t.in_bases(bases), moves


def digest(scheme: str, form: Tensor, shape: list[int]) -> str:
    """For fields of at most 256 elements."""
    field = str(form.field.p) + ("/" + ",".join(map(str, form.field.modulus)) if form.field.modulus else "")
    line = f"{scheme};{field};{form.symmetry};{','.join(map(str, shape))}\n"
    return sha256(line.encode("ascii") + bytes(form.entries)).hexdigest()
