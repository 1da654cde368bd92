"""The parts of a self-contained HTML report. Plain strings are escaped; `Html` is not."""

from __future__ import annotations

import base64
import math
import struct
import zlib
from collections.abc import Iterable, Sequence
from html import escape

import numpy as np

from ..version import VERSION

NOT_ESTIMABLE = "not estimable"
_LARGEST_MATRIX = 60
_STYLE = """
body{font:15px/1.45 system-ui,sans-serif;color:#1d2329;background:#fff;max-width:62em;margin:2em auto;padding:0 1em}
h1{font-size:1.6em;margin-bottom:.3em} h2{font-size:1.15em;margin:1.8em 0 .4em;border-bottom:1px solid #d5dae0}
table{border-collapse:collapse;font-variant-numeric:tabular-nums} .scroll{overflow-x:auto}
th,td{padding:.2em .7em;text-align:right;border-bottom:1px solid #e7eaee} th{font-weight:600}
.list th:first-child,.list td:first-child{text-align:left}
.figures{display:flex;flex-wrap:wrap;gap:.8em;margin:1em 0}
.figures div{background:#f1f4f7;border-radius:6px;padding:.6em 1.1em} .figures b{display:block;font-size:1.6em}
.matrix td{text-align:center;border:1px solid #fff;min-width:1.4em;padding:.3em .45em}
.matrix th{border:0;font-weight:400}
.matrix .up span{writing-mode:vertical-rl;transform:rotate(180deg);white-space:nowrap}
.matrix .up{vertical-align:bottom;text-align:center;padding:.3em 0}
.matrix .axis{font-weight:700;text-align:center;vertical-align:middle}
.side{display:flex;flex-wrap:wrap;gap:1.5em;align-items:flex-start} img{image-rendering:pixelated;max-width:100%}
.swatch{display:inline-block;width:.9em;height:.9em;margin-right:.5em;border:1px solid #0003}
.small{color:#56606b;font-size:.9em}
"""


class Html(str):
    """Markup that is safe as it is."""


def _safe(content: object) -> str:
    return content if isinstance(content, Html) else escape(str(content))


def tag(name: str, *contents: object, attributes: str = "") -> Html:
    return Html(f"<{name}{' ' if attributes else ''}{attributes}>{''.join(map(_safe, contents))}</{name}>\n")


def page(title: str, *parts: Html) -> str:
    head = tag("head", Html('<meta charset="utf-8">'), tag("title", title), tag("style", Html(_STYLE)))
    body = tag("body", tag("h1", title), *parts, small(f"Made by SGL Classifier {VERSION}."))
    return "<!DOCTYPE html>\n" + tag("html", head, body, attributes='lang="en"')


def small(text: str) -> Html:
    return tag("p", text, attributes='class="small"')


def number(value: float, pattern: str) -> str:
    return format(value, pattern) if math.isfinite(value) else NOT_ESTIMABLE


def percent(value: float) -> str:
    return number(value, ".1%")


def area_pattern(total: float, unit: str) -> str:
    """Enough decimals to show a ten-thousandth of the total."""
    return f",.{0 if unit == 'pixels' else min(max(4 - int(math.log10(total)), 0), 8)}f"


def figures(values: dict[str, str]) -> Html:
    return tag(
        "div", *(tag("div", tag("b", value), name) for name, value in values.items()), attributes='class="figures"'
    )


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> Html:
    lines = (tag("tr", *(tag("td", cell) for cell in row)) for row in rows)
    return tag("table", tag("tr", *(tag("th", cell) for cell in header)), *lines, attributes='class="list"')


def heat_map(counts: np.ndarray, names: Sequence[str], rows: str, columns: str) -> Html:
    """A confusion matrix, each cell shaded by its share of its column: hits blue, misses red."""
    if len(names) > _LARGEST_MATRIX:
        misses = np.where(np.eye(len(names), dtype=bool), 0, counts)
        worst = np.column_stack(np.unravel_index(np.argsort(-misses, axis=None)[:_LARGEST_MATRIX], misses.shape))
        listing = table(
            [rows, columns, "Count"], ([names[i], names[j], f"{misses[i, j]:,}"] for i, j in worst if misses[i, j])
        )
        return tag("div", small("There are too many classes to draw. These are the commonest confusions."), listing)
    shares = counts / np.maximum(counts.sum(axis=0), 1)
    corner = tag("th", attributes='colspan="2"')
    lines = [
        tag("tr", corner, tag("th", columns, attributes=f'class="axis" colspan="{len(names)}"')),
        tag("tr", corner, *(tag("th", tag("span", name), attributes='class="up"') for name in names)),
    ]
    for i, name in enumerate(names):
        cells = [tag("th", tag("span", rows), attributes=f'class="axis up" rowspan="{len(names)}"')] if i == 0 else []
        cells.append(tag("th", name))
        for j, share in enumerate(shares[i]):
            shade = f"rgba({'23,94,176' if i == j else '200,45,35'},{0.08 + 0.85 * share:.2f})" if share else "#f6f7f9"
            ink = "#fff" if share > 0.6 else "inherit" if share else "#aab"
            cells.append(tag("td", f"{counts[i, j]:,}", attributes=f'style="background:{shade};color:{ink}"'))
        lines.append(tag("tr", *cells))
    return tag("div", tag("table", *lines, attributes='class="matrix"'), attributes='class="scroll"')


def picture(rgba: np.ndarray, width: int, description: str) -> Html:
    """An image (rows, columns, 4) of bytes, embedded as PNG and shown `width` pixels wide."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    lines = np.pad(rgba.reshape(len(rgba), -1), ((0, 0), (1, 0)))  # Each starts with filter type 0.
    header = struct.pack(">IIBBBBB", rgba.shape[1], rgba.shape[0], 8, 6, 0, 0, 0)
    png = (
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR", header)
        + chunk(b"IDAT", zlib.compress(lines.tobytes()))
        + chunk(b"IEND", b"")
    )
    return Html(
        f'<img alt="{escape(description)}" width="{width}" '
        f'src="data:image/png;base64,{base64.b64encode(png).decode()}">'
    )
