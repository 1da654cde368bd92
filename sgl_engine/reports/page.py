"""The parts of a self-contained HTML report. Plain strings are escaped; `Html` is not."""

from __future__ import annotations

import base64
import math
import struct
import zlib
from collections.abc import Iterable, Sequence
from html import escape

import numpy as np

from ..assumptions import Assumption
from ..legend import MapClass
from ..monitor import Recorder
from ..version import VERSION

NOT_ESTIMABLE = "not estimable"
_STYLE = """
body{font:15px/1.45 system-ui,sans-serif;color:#1d2329;background:#fff;max-width:62em;margin:2em auto;padding:0 1em}
h1{font-size:1.6em;margin-bottom:.3em} h2{font-size:1.15em;margin:1.8em 0 .4em;border-bottom:1px solid #d5dae0}
table{border-collapse:collapse;font-variant-numeric:tabular-nums} .scroll{overflow-x:auto}
th,td{padding:.2em .7em;text-align:right;border-bottom:1px solid #e7eaee} th{font-weight:600}
.list th:first-child,.list td:first-child{text-align:left}
.figures{display:flex;flex-wrap:wrap;gap:.8em;margin:1em 0}
.figures div{background:#f1f4f7;border-radius:6px;padding:.6em 1.1em} .figures b{display:block;font-size:1.6em}
.matrix td,.matrix th{text-align:center;border:1px solid #fff;min-width:1.4em;padding:.3em .6em;font-weight:400}
.matrix .name{text-align:right} .matrix .axis{font-weight:700}
.dense{font-size:.72em} .dense td,.dense th{padding:.25em .2em} .dense .name{min-width:14em;padding-right:.5em}
svg{max-width:100%;font-size:13px;margin:.6em 0} .range{color:#56606b;white-space:nowrap}
.warning{border-left:4px solid #d9730d;background:#fdf5ec;padding:.4em .8em}
@media print{body{font-size:11px;margin:0;-webkit-print-color-adjust:exact;print-color-adjust:exact}
.scroll{overflow:visible} h2{break-after:avoid} tr,svg,img{break-inside:avoid} .facts{break-inside:avoid}}
.side{display:flex;flex-wrap:wrap;gap:1.5em;align-items:flex-start} img{image-rendering:pixelated;max-width:100%}
.swatch{display:inline-block;width:.9em;height:.9em;margin-right:.5em;border:1px solid #0003}
.scale{display:flex;gap:.6em;align-items:center;font-size:.9em} .scale div{height:5px;border:2px solid;border-top:0}
.pictures{display:flex;flex-wrap:wrap;gap:1em} figure{margin:0 0 .8em} figure img{border:1px solid #d5dae0}
.notes{white-space:pre-wrap} h1,td,li{overflow-wrap:anywhere} .small{color:#56606b;font-size:.9em}
"""


class Html(str):
    """Markup that is safe as it is."""


def _safe(content: object) -> str:
    """Return the content as markup, escaped unless it is `Html`."""
    return content if isinstance(content, Html) else escape(str(content))


def tag(name: str, *contents: object, attributes: str = "") -> Html:
    """Return an HTML element with these contents. The `attributes` are not escaped."""
    return Html(f"<{name}{' ' if attributes else ''}{attributes}>{''.join(map(_safe, contents))}</{name}>\n")


def page(title: str, *parts: Html, made_by: str = "Made by {}.", language: str = "en") -> str:
    """Return a whole HTML document with that title and these parts."""
    head = tag("head", Html('<meta charset="utf-8">'), tag("title", title), tag("style", Html(_STYLE)))
    body = tag("body", tag("h1", title), *parts, small(made_by.format(f"SGL Classifier {VERSION}")))
    return "<!DOCTYPE html>\n" + tag("html", head, body, attributes=f'lang="{escape(language)}"')


def assumption_section(assumptions: Sequence[Assumption]) -> Html:
    """Return the section that lists what was assumed about the input. It is empty if nothing was."""
    items = [tag("li", each.text) for each in assumptions]
    return Html(tag("h2", "What was assumed about the input") + tag("ul", *items) if items else "")


def log_section(log: Recorder) -> Html:
    """Return the sections that show a job's assumptions and the rest of its log."""
    lines = tag("ul", *(tag("li", line) for line in log.lines))
    return Html(assumption_section(log.assumptions) + tag("h2", "What was used and skipped") + lines)


def small(text: str) -> Html:
    """Return a paragraph in small print."""
    return tag("p", text, attributes='class="small"')


def warning(text: str) -> Html:
    """Return a paragraph that is marked as a warning."""
    return tag("p", text, attributes='class="warning"')


def number(value: float, pattern: str) -> str:
    """Format a number by the pattern, or return "not estimable" if it is not finite."""
    return format(value, pattern) if math.isfinite(value) else NOT_ESTIMABLE


def percent(value: float) -> str:
    """Format a share as a percentage with one decimal."""
    return number(value, ".1%")


def area_pattern(total: float, unit: str) -> str:
    """Return a format for areas, with enough decimals to show a ten-thousandth of the total."""
    return f",.{0 if unit == 'pixels' else min(max(4 - int(math.log10(total)), 0), 8)}f"


def swatch(own: MapClass) -> Html:
    """Return a class's name, after a small square of its colour."""
    return tag("span", tag("span", attributes=f'class="swatch" style="background:rgb{own.rgb}"'), own.name)


def figures(values: dict[str, str]) -> Html:
    """Return a row of headline figures, from each one's value by its caption."""
    return tag(
        "div", *(tag("div", tag("b", value), name) for name, value in values.items()), attributes='class="figures"'
    )


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> Html:
    """Return a table with that header and these rows."""
    lines = (tag("tr", *(tag("td", cell) for cell in row)) for row in rows)
    return tag("table", tag("tr", *(tag("th", cell) for cell in header)), *lines, attributes='class="list"')


def picture(rgba: np.ndarray, width: int, description: str) -> Html:
    """Return an image (rows, columns, 4) of bytes, embedded as PNG and shown `width` pixels wide."""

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
