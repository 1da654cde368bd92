"""The panel's small icons, drawn in the theme's own ink so that they read in light and in dark."""

from __future__ import annotations

from qgis.PyQt.QtGui import QColor, QIcon, QPixmap

#: SVG paths on a grid of 20 x 20.
_PATHS = {
    "point": "M10 2v4M10 14v4M2 10h4M14 10h4M8.5 10a1.5 1.5 0 1 0 3 0a1.5 1.5 0 1 0 -3 0",
    "region": "M3 8h3V4h6v2h5v6h-3v5H7v-4H3zM10 10v.5",
    "brush": "M17 3l-8 8l2 2zM8.5 11.5c-3 0 -2.5 4 -5.5 5c4 1 7.5 0 7.5 -3",
    "polygon": "M3 8l7 -5l7 4l-3 10l-9 -2z",
    "eraser": "M8 16l-5 -5l8 -8l6 6l-7 7zM7 7l6 6M8 16h9",
    "relabel": "M3 3h7l7 7l-7 7l-7 -7zM7 7v.5",
    "undo": "M7 4L3 8l4 4M3 8h9a4.5 4.5 0 0 1 0 9H8",
    "suggestion": "M7.5 14c0 -2 -2.5 -3 -2.5 -6.5a5 5 0 0 1 10 0c0 3.5 -2.5 4.5 -2.5 6.5zM8.5 17h3",
    "suspect": "M10 3l8 14H2zM10 8v4M10 14.5v.2",
    "picture": "M3 4h14v12H3zM3 14l5 -5l4 4l2 -2l3 3M13.5 7.5v.2",
    "add": "M10 4v12M4 10h12",
    "more": "M4 10v.3M10 10v.3M16 10v.3M4.3 10v.3M10.3 10v.3M16.3 10v.3",
    "assumed": "M2.5 10a7.5 7.5 0 1 0 15 0a7.5 7.5 0 1 0 -15 0M10 9v5M10 6v.2",
    "help": "M7 7a3 3 0 1 1 4.5 2.6c-1 .6 -1.5 1.2 -1.5 2.9M10 16v.2",
}


def glyph(name: str, ink: QColor) -> QIcon:
    """Return the icon of that name, drawn in the colour `ink`."""
    picture = QPixmap()
    picture.loadFromData(
        '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40" viewBox="0 0 20 20">'
        f'<path d="{_PATHS[name]}" fill="none" stroke="{ink.name()}" stroke-width="1.6" stroke-linecap="round" '
        'stroke-linejoin="round"/></svg>'.encode()
    )
    return QIcon(picture)
