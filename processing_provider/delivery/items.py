"""The parts of a map sheet: text that fits its box, tables, map frames and their furniture. Lengths are millimetres."""

from __future__ import annotations

import base64
import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFillSymbol,
    QgsLayoutItemLabel,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutItemPicture,
    QgsLayoutItemPolygon,
    QgsLayoutItemScaleBar,
    QgsLayoutItemShape,
    QgsLayoutMeasurement,
    QgsTextFormat,
    QgsUnitTypes,
)
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QFontMetricsF, QPolygonF

from ...sgl_engine.reports.client_words import Words
from ...sgl_engine.reports.findings import Section

#: The size of plain text, and the smallest that is still read with ease in print, in points.
PLAIN = 8.5
SMALLEST = 7.0
ROW = 4.4
_POINT = 25.4 / 72
_MEASURED_AT = 200  # Text is measured at this many pixels, where rounding does not matter.
_SLACK = 1.04  # QGIS draws text a little wider than it measures.
_HAIR = 1 / 32  # Any space between letters keeps out ligatures such as "ffi", which a search in the PDF would miss.


def _font(size: float, bold: bool = False) -> QFont:
    """Return the sheet's font."""
    font = QFont("Arial")
    font.setStyleHint(QFont.StyleHint.SansSerif)
    font.setPointSizeF(size)
    font.setBold(bold)
    font.setLetterSpacing(QFont.SpacingType.AbsoluteSpacing, _HAIR)
    return font


def _text_format(size: float, bold: bool = False) -> QgsTextFormat:
    """Return the sheet's font in the form that most items take."""
    return QgsTextFormat.fromQFont(_font(size, bold))


def width_of(text: str, size: float, bold: bool = False) -> float:
    """Return the width of one line of text."""
    font = _font(size, bold)
    font.setPixelSize(_MEASURED_AT)
    return float(QFontMetricsF(font).horizontalAdvance(text)) * size * _POINT * _SLACK / _MEASURED_AT


def line_height(size: float) -> float:
    """Return the height of one line of text."""
    return size * _POINT * 1.25


def wrapped(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    """Return the text in lines that fit the width. A word that is longer than a line is broken."""
    lines = []
    for paragraph in text.splitlines():
        line = ""
        for word in paragraph.split():
            if line and width_of(f"{line} {word}", size, bold) > width:
                lines.append(line)
                line = ""
            line = f"{line} {word}".strip()
            while len(line) > 1 and width_of(line, size, bold) > width:
                cut = next((n for n in range(len(line) - 1, 0, -1) if width_of(line[:n], size, bold) <= width), 1)
                lines.append(line[:cut])
                line = line[cut:]
        lines.append(line)
    return lines


def as_plain_text(text: str) -> str:
    """Return a label's text that shows as it is. QGIS would evaluate what stands between [% and %]."""
    return text.replace("[%", "[% '[' %]%").replace("$CURRENT_DATE", "[% '$' %]CURRENT_DATE")


def add_label(layout: Any, text: str, box: QRectF, size: float, bold: bool = False, right: bool = False) -> None:
    """Add text that is in lines already."""
    label = QgsLayoutItemLabel(layout)
    label.setText(as_plain_text(text))
    label.setTextFormat(_text_format(size, bold)) if hasattr(label, "setTextFormat") else label.setFont(
        _font(size, bold)
    )
    label.setMargin(0)
    label.setHAlign(Qt.AlignmentFlag.AlignRight if right else Qt.AlignmentFlag.AlignLeft)
    label.attemptSetSceneRect(box)
    layout.addLayoutItem(label)


def add_text(layout: Any, text: str, box: QRectF, size: float = PLAIN, bold: bool = False) -> float:
    """Add text at the top of a box, and return the height that it takes.

    It shrinks until it fits. If it is still too long at the smallest size, its end is left out.
    """
    while len(lines := wrapped(text, box.width(), size, bold)) * line_height(size) > box.height() and size > SMALLEST:
        size = max(size - 0.5, SMALLEST)
    if len(lines) > (most := max(int(box.height() / line_height(size)), 1)):
        lines = [*lines[: most - 1], lines[most - 1][:-2] + "…"]
    height = len(lines) * line_height(size)
    if lines:
        add_label(layout, "\n".join(lines), QRectF(box.left(), box.top(), box.width(), height + 1), size, bold)
    return height


def add_table(layout: Any, section: Section, box: QRectF, words: Words) -> float:
    """Add as many of a section's rows as fit the box, and return the height that they take."""
    rows = section.rows
    if (len(rows) + 1) * ROW > box.height():
        rows = rows[: max(int(box.height() / ROW) - 2, 0)]
    lines = [section.header, *rows]
    size = PLAIN if len(section.header) <= 3 else SMALLEST
    right = box.right()
    for column in range(len(section.header) - 1, 0, -1):
        width = max(width_of(line[column], size, line is lines[0]) for line in lines) + 3
        right -= width
        for index, line in enumerate(lines):
            add_label(layout, line[column], QRectF(right, box.top() + index * ROW, width, ROW), size, not index, True)
    left = box.left() + (5 if section.classes else 0)
    for index, line in enumerate(lines):
        add_text(layout, line[0], QRectF(left, box.top() + index * ROW, right - left, ROW), size, not index)
    for index, own in enumerate(section.classes[: len(rows)], 1):
        swatch = QgsLayoutItemShape(layout)
        colour = "0,0,0,0" if own.is_background else own.colour
        swatch.setSymbol(
            QgsFillSymbol.createSimple({"color": colour, "outline_color": "#606060", "outline_width": "0.1"})
        )
        swatch.attemptSetSceneRect(QRectF(box.left(), box.top() + index * ROW, 3.6, 3.2))
        layout.addLayoutItem(swatch)
    if left_out := len(section.rows) - len(rows):
        add_text(layout, words.and_more.format(left_out), box.adjusted(0, len(lines) * ROW, 0, 0), SMALLEST)
    return (len(lines) + bool(left_out)) * ROW


def add_frame(layout: Any, box: QRectF, layers: Sequence[Any], shown: Any) -> QgsLayoutItemMap:
    """Add a map frame with those layers, the highest first, around the layer `shown`."""
    frame = QgsLayoutItemMap(layout)
    frame.attemptSetSceneRect(box)
    frame.setFrameEnabled(True)
    frame.setFrameStrokeWidth(QgsLayoutMeasurement(0.2))
    layout.addLayoutItem(frame)
    show_in(frame, layers, shown)
    return frame


def show_in(frame: QgsLayoutItemMap, layers: Sequence[Any], shown: Any) -> None:
    """Have a map frame show those layers, the highest first, and all of the layer `shown`."""
    frame.setCrs(shown.crs())
    frame.setFollowVisibilityPreset(False)
    frame.setKeepLayerSet(True)
    frame.setLayers(list(layers))
    frame.zoomToExtent(shown.extent())


def _round_below(value: float) -> float:
    """Return the largest of 1, 2 or 5 times a power of ten that is not above the value."""
    power = 10.0 ** math.floor(math.log10(value))
    return max(power * each for each in (1, 2, 5) if power * each <= value * (1 + 1e-9))


def add_grid(frame: QgsLayoutItemMap) -> None:
    """Give a map frame crosses at round coordinates, which are written on its left and lower sides."""
    grid = frame.grid()
    interval = _round_below(frame.extent().width() * 55 / frame.rect().width())
    grid.setIntervalX(interval)
    grid.setIntervalY(interval)
    grid.setStyle(QgsLayoutItemMapGrid.GridStyle.Cross)
    grid.setCrossLength(1.2)
    grid.setGridLineWidth(0.15)
    grid.setGridLineColor(QColor(0, 0, 0, 170))
    grid.setAnnotationEnabled(True)
    grid.setAnnotationTextFormat(_text_format(SMALLEST))
    grid.setAnnotationPrecision(max(-math.floor(math.log10(interval)), 0))
    sides = QgsLayoutItemMapGrid.BorderSide
    for side in (sides.Top, sides.Right):
        grid.setAnnotationDisplay(QgsLayoutItemMapGrid.DisplayMode.HideAll, side)
    grid.setAnnotationDirection(QgsLayoutItemMapGrid.AnnotationDirection.Vertical, sides.Left)
    grid.setRotatedAnnotationsMarginToCorner(8)  # Nearer to a corner, a coordinate would stick out beyond the frame.
    grid.setEnabled(True)
    frame.updateBoundingRect()


def add_scale_bar(layout: Any, frame: QgsLayoutItemMap, corner: QPointF) -> None:
    """Add a scale bar of a round length, between 20 and 50 mm."""
    metres = _round_below(frame.scale() * 50 / 1000)
    units = QgsUnitTypes.DistanceUnit
    bar = QgsLayoutItemScaleBar(layout)
    bar.setLinkedMap(frame)
    bar.setUnits(units.DistanceKilometers if metres >= 2000 else units.DistanceMeters)
    bar.setUnitLabel("km" if metres >= 2000 else "m")
    bar.setUnitsPerSegment(metres / (2000 if metres >= 2000 else 2))
    bar.setNumberOfSegments(2)
    bar.setNumberOfSegmentsLeft(0)
    bar.setHeight(1.5)
    bar.setLabelBarSpace(1)
    bar.setBoxContentSpace(0)
    bar.setTextFormat(_text_format(SMALLEST))
    layout.addLayoutItem(bar)
    bar.attemptSetSceneRect(QRectF(corner.x(), corner.y(), 1, 1))
    bar.resizeToMinimumWidth()


def add_north_arrow(layout: Any, corner: QPointF, letter: str) -> None:
    """Add an arrow that points up the grid. It is drawn, since a picture would put a path into the project."""
    outline = QPolygonF([corner + QPointF(*each) for each in ((2, 0), (4, 6), (2, 4.6), (0, 6))])
    arrow = QgsLayoutItemPolygon(outline, layout)
    arrow.setSymbol(QgsFillSymbol.createSimple({"color": "black", "outline_style": "no"}))
    layout.addLayoutItem(arrow)
    add_label(layout, letter, QRectF(corner.x() + 4.5, corner.y() + 2.5, 5, 4), PLAIN, True)


def embed(picture: QgsLayoutItemPicture, path: str) -> None:
    """Put a picture's file into the item itself, so that the project holds no path to it."""
    formats = QgsLayoutItemPicture.Format
    data = base64.b64encode(Path(path).read_bytes()).decode()
    picture.setPicturePath(
        f"base64:{data}", formats.FormatSVG if path.lower().endswith(".svg") else formats.FormatRaster
    )


def add_logo(layout: Any, path: str, box: QRectF) -> None:
    """Add a picture at the top right of a box."""
    picture = QgsLayoutItemPicture(layout)
    picture.attemptSetSceneRect(box)
    picture.setPictureAnchor(QgsLayoutItemPicture.ReferencePoint.UpperRight)
    layout.addLayoutItem(picture)
    embed(picture, path)
