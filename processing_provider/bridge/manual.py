"""The manual that ships with the plugin. scripts/make_manual.py builds its pages, which need no network."""

from __future__ import annotations

import re

from .resources import PLUGIN_FOLDER


def manual_url(page: str, heading: str = "") -> str:
    """Return the URL of a page such as "first-map", at the heading that starts so.

    If the manual is not built, it is the Markdown.
    """
    built = PLUGIN_FOLDER / "manual" / f"{page}.html"
    if not built.is_file():
        return (PLUGIN_FOLDER / "docs" / f"{page}.md").as_uri()
    anchor = re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
    found = re.search(f'id="({anchor}[^"]*)"', built.read_text(encoding="utf-8")) if heading else None
    return built.as_uri() + (f"#{found[1]}" if found else "")
