"""Markdown tables and SVG bar charts."""

import math
from collections.abc import Sequence
from html import escape

COLOURS = ["#2b6cb0", "#dd8a2e"]
LABEL_WIDTH, PLOT_WIDTH, MARGIN, TOP, BAR_HEIGHT = 190, 480, 60, 58, 13


def table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    lines = [headings, ["---"] + ["---:"] * (len(headings) - 1), *rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def chart(title: str, series: list[str], rows: dict[str, list[float]]) -> str:
    """Ratios, as bars that grow left or right from 1 on a logarithmic axis."""
    exponents = [math.log2(value) for values in rows.values() for value in values]
    low, high = math.floor(min([*exponents, 0]) - 0.3), math.ceil(max([*exponents, 0]) + 0.1)

    def x(exponent: float) -> float:
        return round(LABEL_WIDTH + (exponent - low) / (high - low) * PLOT_WIDTH, 1)

    def text(left: float, baseline: float, words: str, attributes: str = "") -> str:
        return f'<text x="{left:g}" y="{baseline:g}" {attributes}>{escape(words)}</text>'

    row_height = BAR_HEIGHT * len(series) + 7
    bottom = TOP + row_height * len(rows)
    width, height = LABEL_WIDTH + PLOT_WIDTH + MARGIN, bottom + 28
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        ' font-family="sans-serif" font-size="12">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
        text(10, 20, title, 'font-size="14" font-weight="bold"'),
    ]
    for index, name in enumerate(series):
        parts.append(text(10 + 150 * index, 40, f"\N{BLACK SQUARE} {name}", f'fill="{COLOURS[index]}"'))
    for exponent in range(low, high + 1):
        stroke = "#ddd" if exponent else "#333"
        parts.append(f'<path d="M{x(exponent)} {TOP - 6}V{bottom}" stroke="{stroke}"/>')
        label = str(2**exponent) if exponent >= 0 else f"1/{2**-exponent}"
        parts.append(text(x(exponent), bottom + 16, label, 'text-anchor="middle"'))
    for row, (name, values) in enumerate(rows.items()):
        top = TOP + row * row_height
        parts.append(text(LABEL_WIDTH - 8, top + row_height / 2 + 1, name, 'text-anchor="end"'))
        for index, value in enumerate(values):
            left, right = sorted([x(0), x(math.log2(value))])
            y = top + index * BAR_HEIGHT
            size = f'width="{right - left:.1f}" height="{BAR_HEIGHT - 1}"'
            parts.append(f'<rect x="{left}" y="{y}" {size} fill="{COLOURS[index]}"/>')
            place, anchor = (right + 4, "start") if value >= 1 else (left - 4, "end")
            parts.append(text(place, y + 10, f"{value:.2f}", f'text-anchor="{anchor}" font-size="11"'))
    return "\n".join([*parts, "</svg>\n"])
