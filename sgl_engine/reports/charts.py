"""The drawings of a report: a confusion matrix, and areas with their intervals."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np

from ..ticks import round_step
from .page import Html, small, table, tag

_LARGEST_MATRIX = 60
_LONGEST_HEADINGS = 90  # Characters in all the names. Beyond, the matrix's columns are headed by numbers.
_DENSE_FROM = 15  # Classes.
# Pixels, but the last in characters.
_CHART_WIDTH = 860
_ROW_HEIGHT = 24
_LETTER_WIDTH = 7.2
_LONGEST_NAME = 42


def heat_map(
    values: np.ndarray, names: Sequence[str], rows: str, columns: str, shown: Callable[[float], str] = "{:,}".format
) -> Html:
    """Draw a confusion matrix, each cell shaded by its share of its column: hits blue, misses red."""
    if len(names) > _LARGEST_MATRIX:
        misses = np.where(np.eye(len(names), dtype=bool), 0, values)
        worst = np.column_stack(np.unravel_index(np.argsort(-misses, axis=None)[:_LARGEST_MATRIX], misses.shape))
        listing = table(
            [rows, columns, ""], ([names[i], names[j], shown(misses[i, j])] for i, j in worst if misses[i, j])
        )
        return tag("div", small("There are too many classes to draw. These are the commonest confusions."), listing)
    numbered = sum(len(name) + 2 for name in names) > _LONGEST_HEADINGS and max(map(len, names)) > 3
    headings = [f"{number}" for number in range(1, len(names) + 1)] if numbered else names
    totals = values.sum(axis=0)
    shares = values / np.where(totals > 0, totals, 1)
    lines = [
        tag("tr", tag("th"), tag("th", columns, attributes=f'class="axis" colspan="{len(names)}"')),
        tag("tr", tag("th", rows, attributes='class="axis name"'), *(tag("th", each) for each in headings)),
    ]
    for i, name in enumerate(names):
        cells = [tag("th", f"{name} ({i + 1})" if numbered else name, attributes='class="name"')]
        for j, share in enumerate(shares[i]):
            shade = f"rgba({'23,94,176' if i == j else '200,45,35'},{0.08 + 0.85 * share:.2f})" if share else "#f6f7f9"
            ink = "#fff" if share > 0.6 else "inherit" if share else "#aab"
            text = shown(values[i, j]) if share else "0"
            cells.append(tag("td", text, attributes=f'style="background:{shade};color:{ink}"'))
        lines.append(tag("tr", *cells))
    style = "matrix dense" if len(names) >= _DENSE_FROM else "matrix"
    return tag("div", tag("table", *lines, attributes=f'class="{style}"'), attributes='class="scroll"')


def area_chart(names: Sequence[str], mapped: np.ndarray, estimates: np.ndarray, unit: str) -> Html:
    """Draw a bar for each class's estimated area, with its interval.

    `estimates` is (classes, 3): area, low and high.
    """
    half = _LONGEST_NAME // 2  # Long names lose their middle, since they often differ only at the end.
    names = [name if len(name) <= _LONGEST_NAME else f"{name[:half]}…{name[1 - half :]}" for name in names]
    left = 14 + _LETTER_WIDTH * max(map(len, names))
    bottom = _ROW_HEIGHT * len(names)
    ticks = _ticks(max(float(estimates.max()), float(mapped.max())))
    scale = (_CHART_WIDTH - left - 40) / ticks[-1]

    def text(x: float, y: float, anchor: str, content: str) -> Html:
        return tag("text", content, attributes=f'x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}"')

    def path(steps: str, style: str) -> Html:
        return tag("path", attributes=f'd="{steps}" {style}')

    parts = [text((left + _CHART_WIDTH) / 2, bottom + 36, "middle", f"Area ({unit})")]
    for tick in ticks:
        x = left + scale * tick
        parts += [path(f"M{x:.1f} 0V{bottom}", 'stroke="#dde1e6"'), text(x, bottom + 16, "middle", f"{tick:,.10g}")]
    for row, name in enumerate(names):
        y = _ROW_HEIGHT * (row + 0.5)
        area, low, high, on_map = left + scale * np.append(estimates[row], mapped[row])
        parts += [
            text(left - 8, y + 4, "end", name),
            path(f"M{left:.1f} {y}H{area:.1f}", 'stroke="#8db8e6" stroke-width="14"'),
            path(f"M{low:.1f} {y - 5}v10m0-5H{high:.1f}m0-5v10", 'stroke="#1d2329" stroke-width="1.5" fill="none"'),
            path(f"M{on_map:.1f} {y - 5}l5 5-5 5-5-5z", 'fill="#d9730d"'),
        ]
    size = f'width="{_CHART_WIDTH}" height="{bottom + 44}" viewBox="0 0 {_CHART_WIDTH} {bottom + 44}"'
    return tag("svg", *parts, attributes=f'{size} role="img" aria-label="Areas with their intervals"')


def scale_bar(metres: float, width: int) -> Html:
    """Draw a scale bar for a picture that is `width` pixels wide and spans that many metres.

    The bar is a round part of that.
    """
    length = _ticks(metres)[1]
    words = f"{length / 1000:g} km" if length >= 1000 else f"{length:g} m"
    return tag(
        "div",
        tag("div", attributes=f'style="width:{width * length / metres:.1f}px"'),
        words,
        attributes='class="scale"',
    )


def _ticks(largest: float) -> list[float]:
    """Return round numbers from 0 to `largest` or just beyond."""
    step = round_step(largest, 7)
    return [step * count for count in range(math.ceil(largest / step) + 1)]
