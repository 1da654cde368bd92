"""Our own map sheet: the title above, the maps on the left, and the tables and the facts on the right."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import QgsLayoutSize, QgsPrintLayout, QgsProject
from qgis.PyQt.QtCore import QPointF, QRectF

from ...sgl_engine.jobs.specs import DeliverJob
from ...sgl_engine.reports.client_words import Words
from ...sgl_engine.reports.findings import Findings
from . import items

#: The width and the height of A4 and A3, and the width of the column of tables on each, in millimetres.
_A4 = 297, 210, 92
_A3 = 420, 297, 125
_MARGIN = 12
_GAP = 4
_ANNOTATION = 5  # The room beside the main map for its coordinates.
_CAPTION = 5
_FURNITURE = 9
_LOGO_WIDTH = 45
_HEADER = 20


def facts_text(findings: Findings) -> str:
    """Return what the result was made from, one line for each fact."""
    return "\n".join(f"{caption}: {text}" for caption, text in findings.facts.items())


def credits_text(findings: Findings) -> str:
    """Return who the result is from and for, and when it was made, one line for each."""
    return "\n".join(f"{caption} {text}" for caption, text in findings.credits.items())


def make_sheet(
    project: QgsProject, job: DeliverJob, findings: Findings, shown: Any, imagery: Sequence[Any]
) -> QgsPrintLayout:
    """Return the layout of the sheet for the layer `shown`. It is A4, or A3 if the legend needs that."""
    words = Words(**job.words)
    texts = [each for each in (findings.accuracy, job.notes, facts_text(findings), credits_text(findings)) if each]
    width, height, column = _A4
    legend = (len(findings.sections[0].rows) + 1) * items.ROW
    if legend + _height_of(texts, column) > height - 2 * _MARGIN - _HEADER - _GAP:
        width, height, column = _A3
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(width, height))
    page = QRectF(_MARGIN, _MARGIN, width - 2 * _MARGIN, height - 2 * _MARGIN)
    header = QRectF(page.left(), page.top(), page.width() - (_LOGO_WIDTH + _GAP if job.logo else 0), 12)
    used = items.add_text(layout, " ".join(job.title.split()), header, 20, bold=True)
    items.add_text(layout, findings.lead, QRectF(header.left(), header.top() + used + 1, header.width(), 6), 13)
    if job.logo:
        items.add_logo(layout, job.logo, QRectF(page.right() - _LOGO_WIDTH, page.top(), _LOGO_WIDTH, _HEADER - 3))
    body = page.adjusted(0, _HEADER + 1, 0, 0)
    side = QRectF(body.right() - column, body.top(), column, body.height())
    for_texts = min(_height_of(texts, column), side.height() / 2)
    for section in findings.sections[:2]:
        if side.height() - for_texts > 4 * items.ROW:
            side.setTop(
                side.top() + items.add_table(layout, section, side.adjusted(0, 0, 0, -for_texts - _GAP), words) + _GAP
            )
    for index, text in enumerate(texts):
        room = side.adjusted(0, 0, 0, -_height_of([each for each in texts[index + 1 :] if each != job.notes], column))
        side.setTop(side.top() + items.add_text(layout, text, room) + _GAP)
    has_background = job.parcels is not None or any(each.is_background for each in findings.sections[0].classes)
    beside = [] if has_background and len(imagery) == 1 else imagery
    _add_maps(layout, body.adjusted(0, 0, -column - 2 * _GAP, 0), side, [shown, *imagery[-1:]], beside, words)
    return layout


def _height_of(texts: Sequence[str], width: float) -> float:
    """Return the height that these texts take in a column, one under the other."""
    return sum(len(items.wrapped(each, width, items.PLAIN)) * items.line_height(items.PLAIN) + _GAP for each in texts)


def _add_maps(
    layout: QgsPrintLayout, area: QRectF, spare: QRectF, layers: Sequence[Any], beside: Sequence[Any], words: Words
) -> None:
    """Add the map of those `layers` in the area, and the pictures `beside` it.

    They go into the `spare` room under the tables if the map then grows by a larger factor than they shrink.
    """
    shown = layers[0]
    aspect = shown.extent().width() / shown.extent().height()
    has_crs = shown.crs().isValid()
    area = area.adjusted(_ANNOTATION, 0, 0, -_FURNITURE) if has_crs else area
    main, *others = in_area = arranged(area, aspect, len(beside))
    count = max(len(beside), 1)
    width = min((spare.width() + _GAP) / count - _GAP, (spare.height() - _CAPTION) * aspect)
    alone = arranged(area, aspect, 0)
    if beside and alone[0].width() * width >= main.width() * others[0].width():
        (main,) = in_area = alone
        others = [
            QRectF(spare.left() + index * (width + _GAP), spare.top(), width, width / aspect) for index in range(count)
        ]
    frame = items.add_frame(layout, main, layers, shown)
    layout.setReferenceMap(frame)
    for box, layer in zip(others, beside):
        items.add_frame(layout, box, [layer], shown)
        caption = QRectF(box.left(), box.bottom() + 1, max(box.width() + _GAP - 1, 20), _CAPTION)
        items.add_text(layout, layer.name(), caption)
    if has_crs:
        items.add_grid(frame)
        bottom = max(each.bottom() for each in in_area) + _CAPTION + 2
        items.add_north_arrow(layout, QPointF(main.left(), bottom), words.north)
        items.add_scale_bar(layout, frame, QPointF(main.left() + 14, bottom))


def arranged(area: QRectF, aspect: float, count: int) -> list[QRectF]:
    """Return the boxes of the map and of `count` pictures in the area, all of that width to their height.

    They lie in a row, in a column, or with the pictures side by side under the map, whichever shows the map largest.
    """
    below = _CAPTION + 2

    def boxes(width: float, smaller: float, is_row: bool, is_column: bool) -> list[QRectF]:
        found = [QRectF(area.left(), area.top(), width, width / aspect)]
        for index in range(count):
            last = found[-1]
            is_beside = is_row or (index and not is_column)
            corner = (last.right() + _GAP, last.top()) if is_beside else (area.left(), last.bottom() + below)
            found.append(QRectF(*corner, smaller, smaller / aspect))
        return found

    in_row = min((area.width() - count * _GAP) / (count + 1), (area.height() - below) * aspect)
    in_column = min(area.width(), (area.height() / (count + 1) - below) * aspect)
    options = [boxes(in_row, in_row, True, False), boxes(in_column, in_column, False, True)]
    if count == 2:
        above = min(area.width(), ((area.height() - 2 * below) * aspect + _GAP / 2) / 1.5)
        options.append(boxes(above, (above - _GAP) / 2, False, False))
    return max(options, key=lambda each: each[0].width())
