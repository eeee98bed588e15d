"""The polynomial forms that the tool `form` takes, and the tensors of the leaves."""

from collections.abc import Sequence
from dataclasses import dataclass

from matrices import Matrix, combination
from representations import Action, Representation
from tensor_groups import PolynomialForm
from tensor_nodes import Node
from tensors import Home, Tensor


@dataclass(frozen=True)
class Leaf:
    tensor: Tensor
    stabiliser: int = 1


def as_tuple(t: Tensor, slices: Sequence[Matrix], action: Action) -> Representation:
    dims = t.dims[1:] if action == "left-right" else t.dims[1:2]
    return Representation(t.field, action, dims, [(0, len(dims) - 1)] * len(slices), list(slices))


def with_transposes(t: Tensor, slices: list[Matrix]) -> Representation:
    transposes = [a.transpose() for a in slices]
    return as_tuple(t, slices if transposes == slices else slices + transposes, "left-right")


def as_quiver(node: Node) -> Representation:
    t = node.tensor
    vertices: list[Home] = [(node.space, False)]

    def vertex(home: Home) -> int:
        if home not in vertices:
            vertices.append(home)
        return vertices.index(home) + 1

    arrows, members = [(0, 1)] * len(node.chosen), [node.basis().with_rows([list(x)]) for x in node.chosen]
    for space, x in [(0, x) for x in node.settled] + [(node.space, x) for x in node.chosen]:
        for a, b, c in t.views(space):
            if c == 2 if t.has_dual_leg(node.space) else t.homes[b] == (node.space, False):
                target, is_dual = t.homes[c]
                arrows.append((vertex(t.homes[b]), vertex((target, not is_dual))))
                members.append(t.slice((a, b, c), x))
    return Representation(t.field, "quiver", [1, *(t.dims[space] for space, _ in vertices)], arrows, members)


def two_leg_bases(rigid: PolynomialForm) -> dict[int, Matrix]:
    left, *right = rigid.bases()
    return {1: left, 2: right[0].inverse().transpose()} if right else {1: left}


def normalised_basis(rigid: PolynomialForm) -> Matrix:
    """c·L. In characteristic 2 every element has one square root."""
    left, field = rigid.bases()[0], rigid.given.field

    def first_entry(v: Matrix) -> int:
        return next((x for a in rigid.given.members for x in (v @ a @ v.transpose()).entries() if x), 1)

    (basis,) = (v for c in range(1, field.q) if first_entry(v := combination([c], [left])) == 1)
    return basis


def tied_basis(rigid: PolynomialForm) -> Matrix:
    scalar, basis, *_ = rigid.bases()
    return combination(scalar.inverse().entries(), [basis])


def with_echelon_slices(t: Tensor) -> Tensor:
    return Tensor(t.field, t.symmetry, t.dims, t.flattened(0).image().entries())
