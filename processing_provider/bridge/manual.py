"""The manual that ships with the plugin. scripts/make_manual.py builds its pages, which need no network."""

from __future__ import annotations

import re

from .resources import PLUGIN_FOLDER


def manual_url(page: str, heading: str = "") -> str:
    """Of a page such as "first-map". In a checkout whose manual has not been built, it is the page's Markdown."""
    built = PLUGIN_FOLDER / "manual" / f"{page}.html"
    if not built.is_file():
        return (PLUGIN_FOLDER / "docs" / f"{page}.md").as_uri()
    anchor = re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
    return built.as_uri() + (f"#{anchor}" if heading else "")
