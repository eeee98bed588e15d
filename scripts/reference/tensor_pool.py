"""The pool of a space: the vectors among which the search chooses, with their first colours."""

from collections import Counter

from matrices import Matrix, identity
from tensor_colours import Colours, classes, mix, tally
from tensors import Tensor, Vector, dot, points, times


def pool(t: Tensor, space: int, seen: Counter[str]) -> Colours:
    field, n = t.field, t.dims[space]

    def span_the_space(vectors: list[Vector]) -> bool:
        return Matrix(field, n, [list(v) for v in vectors]).rank() == n

    every, r = list(points(identity(field, n))), 0
    while not span_the_space(low := [x for x in every if t.rank(space, x) <= r]):
        r += 1
    seen["pool: points of high rank left out"] += len(low) < len(every)

    colours = {x: mix(0, kernel_colour(t, space, x, seen)) for x in low}
    if field.q > 2 and few_stand_alone(colours):
        colours = {x: mix(colours[x], walk_colour(t, space, x, seen)) for x in low}
    if field.q > 2 and few_stand_alone(colours) and t.symmetry == "trilinear" and low:
        if len(low) <= 256:
            seen["zero colour: mixed in"] += 1
            first = classes(colours)[0]
            colours = {x: mix(colours[x], zero_colour(t, x, first, low)) for x in low}
        else:
            seen["zero colour: too many points"] += 1

    taken: list[Vector] = []
    for members in classes(colours):
        if len(taken) * (field.q - 1) >= 256 and span_the_space(taken):
            seen["pool: trimmed"] += 1
            break
        taken += members
    return {tuple(field.scale(c, list(x))): colours[x] for x in taken for c in range(1, field.q)}


def few_stand_alone(colours: Colours) -> bool:
    return sum(len(members) == 1 for members in classes(colours)) < 3


def kernel_colour(t: Tensor, space: int, x: Vector, seen: Counter[str]) -> int:
    q, colour = t.field.q, 0
    for view in t.views(space):
        kernel = t.kernel(view, x)
        is_large = (q ** len(kernel) - 1) // (q - 1) > 128
        seen[f"kernel colour: {'too many points' if is_large else 'tally'}"] += 1
        colour = mix(colour, len(kernel), 0 if is_large else tally(t.rank(view[1], y) for y in points(kernel)))
    return colour


def walk_colour(t: Tensor, s: int, x: Vector, seen: Counter[str]) -> int:
    def view(step: int) -> tuple[int, ...]:
        return tuple((s + step + i) % 3 for i in range(3))

    p = [x]
    for step in range(11):
        kernel = t.kernel(view(step), p[step])
        if len(kernel) != 1:
            seen[f"walk colour: ends {'later' if step else 'at once'}"] += 1
            return mix(0, step, len(kernel))
        p.append(tuple(kernel.rows[0]))

    def quotient(a: int, b: int) -> int:
        return t.field.scale(t.field.inverse(b), [a])[0]

    colour, first = 0, 0
    for y in p[1::3]:
        for z in p[2::3]:
            a, b = t.value(view(0), p[0], y, z), t.value(view(0), p[9], y, z)
            if a and b:
                first = first or quotient(a, b)
                colour = mix(colour, quotient(quotient(a, b), first))
            else:
                colour = mix(colour, 0)
    seen[f"walk colour: gets through, {'with' if first else 'without'} ratios"] += 1
    return colour


def zero_colour(t: Tensor, x: Vector, first_class: list[Vector], coloured: list[Vector]) -> int:
    products = [times(y, t.slice((0, 1, 2), x)) for y in first_class]
    return tally(sum(dot(t.field, row, z) == 0 for z in coloured) for row in products)
