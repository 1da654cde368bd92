"""Builds the manual's pages from the Markdown. Run alone, it writes them into manual/, for a checkout in QGIS."""

from __future__ import annotations

import re
from pathlib import Path

from markdown_it import MarkdownIt

ROOT = Path(__file__).resolve().parent.parent
_STYLE = """
:root{color-scheme:light dark} body{font:16px/1.55 system-ui,sans-serif;max-width:54em;margin:2em auto;padding:0 1em}
h2{margin-top:1.8em;border-bottom:1px solid #8885} img{max-width:100%} li{margin:.3em 0} nav a{margin-right:1em}
table{border-collapse:collapse;margin:1em 0} th,td{border:1px solid #8885;padding:.3em .6em;text-align:left}
code{background:#8882;padding:.1em .25em;border-radius:3px} pre{background:#8882;padding:.8em;overflow-x:auto}
"""
_CONTENTS = {
    "README": "Start",
    "first-map": "Land cover",
    "parcels": "Parcels",
    "change": "Change",
    "one-class": "One class",
    "hand-over": "Handing over",
    "seasons": "Seasons",
    "photographs": "Photographs",
    "algorithms": "Algorithms",
    "files": "Files and products",
    "validation": "Validation",
    "training": "Trainings",
    "scripting": "Scripts",
    "accuracy": "Accuracy",
    "method": "Method",
    "glossary": "Glossary",
}


def pages() -> dict[str, str]:
    """The HTML of each, by its path in the plugin's folder."""
    return {f"manual/{source.stem}.html": _page(source) for source in [*ROOT.glob("docs/*.md"), *ROOT.glob("*.md")]}


def _page(source: Path) -> str:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens = parser.parse(source.read_text(encoding="utf-8"))
    for before, token in zip(tokens, tokens[1:]):
        if before.type == "heading_open":  # As code hosts make it, so that the same links work there.
            before.attrSet("id", re.sub(r"[^\w\- ]", "", token.content.lower()).replace(" ", "-"))
        for part in token.children or ():
            for name in {"href", "src"} & part.attrs.keys():
                part.attrSet(name, _target(str(part.attrs[name]), source))
    menu = "".join(f'<a href="{name}.html">{title}</a> ' for name, title in _CONTENTS.items())
    head = f'<meta charset="utf-8"><title>SGL Classifier</title><style>{_STYLE}</style>'
    body = parser.renderer.render(tokens, parser.options, {})
    return f'<!DOCTYPE html>\n<html lang="en"><head>{head}</head><body><nav>{menu}</nav>\n{body}</body></html>\n'


def _target(link: str, source: Path) -> str:
    """The link, as seen from manual/."""
    if link.startswith(("#", "http")):
        return link
    if page := re.fullmatch(r"(?:.*/)?([^/]*)\.md(#.*)?", link):
        return f"{page[1]}.html{page[2] or ''}"
    return f"../{(source.parent / link).resolve().relative_to(ROOT).as_posix()}"


if __name__ == "__main__":
    (ROOT / "manual").mkdir(exist_ok=True)
    for name, text in pages().items():
        (ROOT / name).write_text(text, encoding="utf-8")
