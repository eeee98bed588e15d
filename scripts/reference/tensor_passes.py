"""The tools `sums` and `kernels`, which give the live vectors new colours."""

from __future__ import annotations

from collections import Counter
from copy import copy
from dataclasses import replace
from functools import reduce

from fields import Field, Row
from matrices import Matrix, zeros
from polynomials import add_multiple
from tensor_colours import MASK, Colours, code, mix, tally
from tensor_nodes import Node
from tensors import Vector, View, dot, main_view, points, times


class Relations:
    """A list of independent rows, modulo a subspace.

    It is kept in echelon form. Each row of that is followed by minus its coefficients in the list.
    """

    def __init__(self, modulo: Matrix) -> None:
        self.field, self.width, self.length = modulo.field, modulo.cols, 0
        rows, pivots = modulo.echelon()
        self.echelon = tuple((j, row + [0] * self.width) for j, row in zip(pivots, rows.rows, strict=True))

    def relate(self, given: Row | Vector) -> int:
        field, row = self.field, [*given] + [0] * self.width
        for j, other in self.echelon:
            if row[j]:
                row = field.add_multiple(row, field.negative(row[j]), other)
        pivot = next((j for j in range(self.width) if row[j]), None)
        if pivot is None:
            return code(field.q, row[self.width :])
        row[self.width + self.length] = field.negative(1)
        self.echelon += ((pivot, field.scale(field.inverse(row[pivot]), row)),)
        self.length += 1
        return MASK


def sums(node: Node, seen: Counter[str]) -> Node:
    for x in node.chosen[node.summed :]:
        node = replace(node, live=sum_pass(node, x, seen), summed=node.summed + 1)
    if node.tensor.has_dual_leg(node.space):
        node = replace(node, live=image_pass(node, seen))
    if not node.in_slice_space():
        for view in node.tensor.views(node.space):
            node = replace(node, live=view_pass(node, view, seen))
    return node


def sum_pass(node: Node, x: Vector, seen: Counter[str]) -> Colours:
    t, view = node.tensor, main_view(node.space)
    has_inverse = x == node.chosen[0] and t.slice(view, x).is_invertible()
    inverse = t.slice(view, x).inverse() if has_inverse else None
    seen["sums: characteristic polynomial"] += has_inverse

    def recoloured(v: Vector) -> int:
        total = tuple(t.field.add_multiple(list(v), 1, list(x)))
        seen[f"sums: v + x {'in' if total in node.live else 'outside'} the pool"] += 1
        colour = mix(node.live[v], node.live[total] if total in node.live else t.rank(node.space, total))
        if inverse is None:
            return colour
        return mix(colour, mix(0, *characteristic_polynomial(t.slice(view, v) @ inverse)))

    return {v: recoloured(v) for v in node.live}


def characteristic_polynomial(a: Matrix) -> Row:
    """The product of those of the cyclic quotients that the unit vectors give, one after the other."""
    field, span, f = a.field, a[:0], [1]
    while len(span) < len(a):
        relations, v, orbit = Relations(span), span.complement().rows[0], []
        while relations.relate(v) == MASK:
            orbit.append(v)
            v = times(v, a)
        span = a.with_rows(orbit).above(span)
        coefficients = span.solve(a.with_rows([v]))
        assert coefficients is not None
        f = multiply(field, f, [*map(field.negative, coefficients.rows[0][: len(orbit)]), 1])
    return f


def multiply(field: Field, f: Row, g: Row) -> Row:
    total: Row = []
    for i, c in enumerate(f):
        total = add_multiple(field, total, c, [0] * i + g)
    return total


def image_pass(node: Node, seen: Counter[str]) -> Colours:
    image = reduce(Matrix.above, node.tensor.array()).image()
    seen["sums: modulo a proper image"] += len(image) < image.cols
    start = Relations(image)
    for x in node.chosen:
        start.relate(x)
    return {v: mix(colour, copy(start).relate(v)) for v, colour in node.live.items()}


def view_pass(node: Node, view: View, seen: Counter[str]) -> Colours:
    t, (_, b, c) = node.tensor, view
    c_in_dual = t.homes[c] == (node.space, True)
    seen["sums: leg c in the dual"] += c_in_dual
    seen["sums: settled slices"] += bool(node.settled)

    def with_v(leg: int, v: Vector) -> tuple[Vector, ...]:
        return node.chosen_of(leg) + (v,) * (t.homes[leg] == (node.space, False))

    start = Relations(zeros(t.field, 0, t.dims[c]))
    for x in node.chosen:
        if c_in_dual:
            start.relate(x)
        for y in node.chosen_of(b):
            start.relate(times(y, t.slice(view, x)))

    def recoloured(v: Vector) -> int:
        relations, colour = copy(start), node.live[v]
        if c_in_dual:
            colour = mix(colour, relations.relate(v))
        for y in with_v(b, v):
            row = times(y, t.slice(view, v))
            values = [dot(t.field, row, z) for z in with_v(c, v)]
            colour = mix(colour, code(t.field.q, reversed(values)), relations.relate(row))
        return colour

    return {v: recoloured(v) for v in node.live}


def kernels(node: Node, seen: Counter[str]) -> Node:
    t, x = node.tensor, node.chosen[-1]

    def invariant(v: Vector) -> int:
        total, result = tuple(t.field.add_multiple(list(v), 1, list(x))), 0
        for a, b, c in t.views(node.space):
            s = reduce(Matrix.above, [t.kernel((a, b, c), u) for u in (x, v, total)]).image()
            seen[f"kernels: dim S {'>' if len(s) > 4 else '<='} 4"] += 1
            back = [t.kernel((b, a, c), y) for y in points(s)] if len(s) <= 4 else []
            span = reduce(Matrix.above, back, Matrix(t.field, len(x), [list(x), list(v)]))
            result = mix(result, len(s), tally(map(len, back)), span.rank())
        return result

    return replace(node, live={v: mix(colour, invariant(v)) for v, colour in node.live.items()})
