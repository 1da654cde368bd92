"""A small plot of the clicked spectrum beside the class means."""

from __future__ import annotations

import math
from typing import Any

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPainterPath, QPen
from qgis.PyQt.QtWidgets import QWidget

from ...processing_provider.resources import tr


class SpectrumPlot(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setMinimumHeight(64)
        #: Colour and values of each class's mean.
        self.means: list[tuple[str, list[float]]] = []
        self.clicked: list[float] = []
        self.wavelengths: list[float] = []

    def show_spectra(self, spectra: Any) -> None:
        """`spectra` is the engine's `Spectra`, or None to clear the plot."""
        self.means = [(each.colour, values) for each, values in spectra.means] if spectra else []
        self.clicked = (spectra and spectra.clicked) or []
        self.wavelengths = (spectra and spectra.wavelengths) or []
        self.update()

    def paintEvent(self, _: Any) -> None:
        painter = QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(self.rect(), self.palette().base())
        ink = self.palette().text().color()
        curves = [(QColor(colour), 1.3, values) for colour, values in self.means] + [(ink, 2.2, self.clicked)]
        known = [value for _, _, values in curves for value in values if math.isfinite(value)]
        painter.setPen(ink)
        if not known:
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, tr("Click the map to see a spectrum"))
            return
        low, high, bands = min(known), max(known), max(len(values) for _, _, values in curves)
        axis = self.wavelengths or list(range(1, bands + 1))
        order = sorted((band for band in range(bands) if math.isfinite(axis[band])), key=axis.__getitem__)
        first, last = axis[order[0]], axis[order[-1]]
        metrics = painter.fontMetrics()
        line, margin = metrics.height(), max(metrics.horizontalAdvance(f"{value:.4g}") for value in (low, high)) + 8
        frame = QRectF(margin, 4, self.width() - margin - 6, self.height() - line - 8)
        right = Qt.AlignmentFlag.AlignRight
        painter.drawText(QRectF(0, frame.top(), margin - 4, line), right, f"{high:.4g}")
        painter.drawText(QRectF(0, frame.bottom() - line, margin - 4, line), right, f"{low:.4g}")
        below = QRectF(frame.left(), frame.bottom() + 2, frame.width(), line)
        painter.drawText(below, Qt.AlignmentFlag.AlignLeft, f"{first:.0f} nm" if self.wavelengths else tr("band 1"))
        painter.drawText(below, Qt.AlignmentFlag.AlignHCenter, tr("bold: last click") if self.clicked else "")
        painter.drawText(below, right, f"{last:.0f}" + " nm" * bool(self.wavelengths))
        painter.setPen(self.palette().mid().color())
        painter.drawRect(frame)
        for colour, width, values in curves:
            path, joined = QPainterPath(), False
            for band in order if values else ():
                if known_here := math.isfinite(values[band]):
                    x = frame.left() + frame.width() * (axis[band] - first) / (last - first or 1)
                    point = QPointF(x, frame.bottom() - frame.height() * (values[band] - low) / (high - low or 1))
                    (path.lineTo if joined else path.moveTo)(point)
                    if bands == 1:
                        path.lineTo(frame.right(), point.y())
                joined = known_here and (band + 1 == bands or math.isfinite(axis[band + 1]))
            painter.setPen(QPen(colour, width))
            painter.drawPath(path)
