"""Draws the blocks of a form along the diagonal, as SVG."""

from collections.abc import Sequence
from html import escape

SIDE = 280
LINE = 20
MOST_LEGENDS = 13
# Okabe and Ito's colours, as in the command's pictures.
COLOURS = "#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#f0e442", "#0072b2", "#d55e00"


def _rectangle(x: float, y: float, width: float, height: float, fill: str) -> str:
    stroke = min(1.0, width / 8, height / 8)
    return (
        f'<rect x="{x:.2f}" y="{y:.2f}" width="{width:.2f}" height="{height:.2f}" fill="{fill}" '
        f'stroke="#333" stroke-width="{stroke:.2f}"/>'
    )


def _text(x: float, y: float, text: str) -> str:
    return f'<text x="{x:.2f}" y="{y:.2f}">{escape(text if len(text) < 64 else text[:62] + "…")}</text>'


def svg(title: str, kinds: Sequence[tuple[int, int, int, str]]) -> str:
    """Each kind of block has its rows, its columns, its multiplicity and a legend."""
    rows = sum(height * copies for height, _, copies, _ in kinds)
    cols = sum(width * copies for _, width, copies, _ in kinds)
    unit = SIDE / max(rows, cols, 1)
    parts = [_text(0, -10, title), _rectangle(0, 0, cols * unit, rows * unit, "#fafafa")]
    x = y = 0.0
    for number, (height, width, copies, legend) in enumerate(kinds):
        colour = COLOURS[number % len(COLOURS)]
        for _ in range(copies):
            if height and width:
                parts.append(_rectangle(x, y, width * unit, height * unit, colour))
            x, y = x + width * unit, y + height * unit
        if number < MOST_LEGENDS:
            parts.append(_rectangle(cols * unit + LINE, number * LINE, 14, 14, colour))
            parts.append(_text(cols * unit + 2 * LINE, number * LINE + 12, legend))
    if len(kinds) > MOST_LEGENDS:
        parts.append(_text(cols * unit + LINE, MOST_LEGENDS * LINE + 12, f"and {len(kinds) - MOST_LEGENDS} more"))
    bottom = max(rows * unit, min(len(kinds), MOST_LEGENDS + 1) * LINE)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{SIDE + 500}" height="{bottom + 40:.0f}" '
        'font-family="sans-serif" font-size="13"><rect width="100%" height="100%" fill="white"/>'
        f'<g transform="translate(10 30)">{"".join(parts)}</g></svg>'
    )
