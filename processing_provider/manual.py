"""The manual that ships with the plugin, as pages for a browser. They need no network.

It knows only the Markdown that docs/ uses. QGIS has no package for that, and Qt's reader needs a newer Qt and a screen.
"""

from __future__ import annotations

import re
import tempfile
from collections.abc import Iterator
from html import escape
from pathlib import Path

from .resources import PLUGIN_FOLDER, TITLE, profile_folder

_STYLE = """
:root{color-scheme:light dark} body{font:16px/1.55 system-ui,sans-serif;max-width:54em;margin:2em auto;padding:0 1em}
h2{margin-top:1.8em;border-bottom:1px solid #8885} img{max-width:100%} li{margin:.3em 0} nav a{margin-right:1em}
table{border-collapse:collapse;margin:1em 0} th,td{border:1px solid #8885;padding:.3em .6em;text-align:left}
code{background:#8882;padding:.1em .25em;border-radius:3px} pre{background:#8882;padding:.8em;overflow-x:auto}
"""
_CONTENTS = {
    "first-map": "A first map",
    "algorithms": "Algorithms",
    "files": "Files and products",
    "validation": "Validation",
    "training": "Trainings",
    "scripting": "Scripts",
    "accuracy": "Accuracy",
    "method": "Method",
}
_ITEM = re.compile(r"(-|\d+\.) ")


def manual_url(page: str, heading: str = "") -> str:
    """Of a page such as "first-map". The pages are written into the profile when they are first asked for."""
    try:
        folder = _write_pages(profile_folder() / "manual")
    except OSError:  # A read-only profile.
        folder = _write_pages(Path(tempfile.mkdtemp(prefix="sgl-manual-")))
    return (folder / f"{page}.html").as_uri() + (f"#{_anchor(heading)}" if heading else "")


def _write_pages(folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    sources = [*(PLUGIN_FOLDER / "docs").glob("*.md"), *PLUGIN_FOLDER.glob("*.md")]
    version, record = repr([(str(each), each.stat().st_mtime_ns) for each in sources]), folder / "version"
    if not record.exists() or record.read_text(encoding="utf-8") != version:
        for source in sources:
            (folder / f"{source.stem}.html").write_text(as_page(source), encoding="utf-8")
        record.write_text(version, encoding="utf-8")
    return folder


def as_page(source: Path) -> str:
    menu = "".join(f'<a href="{name}.html">{title}</a> ' for name, title in _CONTENTS.items())
    body = "\n".join(_blocks(source.read_text(encoding="utf-8"), source.parent))
    head = f'<meta charset="utf-8"><title>{TITLE}</title><style>{_STYLE}</style>'
    return f'<!DOCTYPE html>\n<html lang="en"><head>{head}</head><body><nav>{menu}</nav>\n{body}</body></html>\n'


def _blocks(text: str, folder: Path) -> Iterator[str]:
    for index, part in enumerate(re.split(r"^ *```.*\n?", text, flags=re.M)):
        if index % 2:
            yield f"<pre>{escape(part)}</pre>"
            continue
        for block in filter(None, (each.strip("\n") for each in re.split(r"\n\s*\n", part))):
            if heading := re.fullmatch(r"(#+) (.*)", block):
                level = len(heading[1])
                yield f'<h{level} id="{_anchor(heading[2])}">{_inline(heading[2], folder)}</h{level}>'
            elif block.startswith("|"):
                yield _table(block.splitlines(), folder)
            elif first := _ITEM.match(block):
                items = re.split(r"^(?:-|\d+\.) ", block, flags=re.M)[1:]
                opening, name = ("ul", "ul") if first[1] == "-" else (f'ol start="{first[1][:-1]}"', "ol")
                yield f"<{opening}>{''.join(f'<li>{_inline(item, folder)}</li>' for item in items)}</{name}>"
            else:
                yield f"<p>{_inline(block, folder)}</p>"


def _table(lines: list[str], folder: Path) -> str:
    def row(line: str, kind: str) -> str:
        cells = (cell.strip().replace("\\|", "|") for cell in re.split(r"(?<!\\)\|", line.strip())[1:-1])
        return f"<tr>{''.join(f'<{kind}>{_inline(cell, folder)}</{kind}>' for cell in cells)}</tr>"

    return f"<table>{row(lines[0], 'th')}{''.join(row(line, 'td') for line in lines[2:])}</table>"


def _inline(text: str, folder: Path) -> str:
    codes = re.findall(r"`([^`]*)`", text)
    text = escape(re.sub(r"`[^`]*`", "\0", text))
    text = re.sub(
        r"!\[(.*?)\]\((.*?)\)", lambda m: f'<img alt="{m[1]}" src="{(folder / m[2]).as_uri()}">', text, flags=re.S
    )
    text = re.sub(r"\[([^\[\]]*)\]\((.*?)\)", lambda m: f'<a href="{_target(m[2], folder)}">{m[1]}</a>', text)
    text = re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", text, flags=re.S)
    text = re.sub(r"(?<![\w*])\*([\w\0][^*]*?)\*", r"<i>\1</i>", text)
    return re.sub("\0", lambda _: f"<code>{escape(codes.pop(0))}</code>", text)


def _target(link: str, folder: Path) -> str:
    if link.startswith(("#", "http")):
        return link
    page = re.fullmatch(r"(?:.*/)?([^/]*)\.md(#.*)?", link)
    return f"{page[1]}.html{page[2] or ''}" if page else (folder / link).as_uri()


def _anchor(heading: str) -> str:
    """As code hosts make it, so that the same links work there."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
