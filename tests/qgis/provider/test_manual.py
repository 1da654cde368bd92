"""The manual, as the Help buttons open it."""

import re
from html import unescape
from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QUrl


def resolves(url, page=""):
    url = QUrl(page).resolved(QUrl(url))
    path = Path(url.toLocalFile())
    return path.is_file() and (not url.fragment() or f'id="{url.fragment()}"' in path.read_text(encoding="utf-8"))


def test_each_help_button_and_each_link_leads_somewhere_on_this_computer():
    urls = [each.helpUrl() for each in QgsApplication.processingRegistry().providerById("sgl").algorithms()]
    assert len(urls) == 12
    assert all(map(resolves, urls))
    pages = list(Path(QUrl(urls[0]).toLocalFile()).parent.glob("*.html"))
    assert {"first-map", "validation"} <= {page.stem for page in pages}
    for page in pages:
        text = page.read_text(encoding="utf-8")
        links = map(unescape, re.findall(r'(?:href|src)="([^"]*)"', text))
        assert [link for link in links if not resolves(link, page.as_uri())] == [], page.name
        assert not re.search(r"\*\*|\]\(|\| ---", re.sub(r"<(pre|code)>.*?</\1>", "", text, flags=re.S)), page.name
