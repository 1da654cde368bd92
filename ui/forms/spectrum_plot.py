"""A plot of the clicked spectrum beside each class's mean and spread. A click on it opens a larger one."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QDialog, QVBoxLayout, QWidget

from ...processing_provider.bridge.resources import tr
from ...sgl_engine.ticks import round_step

_MANY_BANDS = 30  # From here on, a wide step in wavelength is a gap where bad bands were left out.
_GAP = 4  # In median steps.
_SPREAD_ALPHA = 40
_LEAST_CONTRAST = 35  # In lightness from 0 to 255. A thin line with less cannot be seen.
_TICK_SPACING = 70  # Pixels, at the least.


def _ticks(low: float, high: float, most: int) -> list[float]:
    """Return round numbers between the two."""
    step = round_step(high - low, max(most, 1))
    return [step * count for count in range(math.ceil(low / step), math.floor(high / step) + 1)]


def unbroken_runs(axis: np.ndarray, values: np.ndarray) -> list[np.ndarray]:
    """Return the bands with a value, along the axis, in runs that end at each gap."""
    bands = np.flatnonzero(np.isfinite(axis))
    bands = bands[np.argsort(axis[bands], kind="stable")]
    steps = np.diff(axis[bands])
    breaks = ~np.isfinite(values[bands[1:]]) | ~np.isfinite(values[bands[:-1]])
    if len(bands) >= _MANY_BANDS:
        breaks |= steps > _GAP * np.median(steps)
    return [run for run in np.split(bands, np.flatnonzero(breaks) + 1) if len(run) and np.isfinite(values[run]).all()]


def _level_text(level: float) -> str:
    """Return a number with four digits that count, and no exponent."""
    return np.format_float_positional(level, 4, fractional=False, trim="-")


class SpectrumPlot(QWidget):
    """A plot of spectra."""

    def __init__(self, is_large: bool = False) -> None:
        super().__init__()
        self.setMinimumHeight(58)
        #: The engine's `Spectra`, or None.
        self.spectra: Any = None
        self.large: SpectrumPlot | None = None
        self._is_large = is_large
        if not is_large:
            self.setCursor(Qt.CursorShape.PointingHandCursor)
            self.setToolTip(tr("Each class's spectrum, and in bold that of the last click. Click to enlarge."))

    @property
    def _ink(self) -> QColor:
        """The colour for text. QGIS's dark themes darken the palette's background, and leave its text black."""
        return QColor("#dddddd" if self.palette().base().color().lightness() < 128 else "#111111")

    def _legible(self, name: str) -> QColor:
        """Return a class's colour, or grey in its place if it would vanish against the background."""
        colour = QColor(name)
        is_lost = abs(colour.lightness() - self.palette().base().color().lightness()) < _LEAST_CONTRAST
        return QColor("#909090") if is_lost else colour

    def show_spectra(self, spectra: Any) -> None:
        """Plot the engine's `Spectra`, or nothing."""
        self.spectra = spectra
        self.update()
        if self.large is not None:
            self.large.show_spectra(spectra)

    def mouseReleaseEvent(self, _: Any) -> None:
        if self._is_large:
            return
        if self.large is None:
            self.large = SpectrumPlot(is_large=True)
            dialog = QDialog(self)
            dialog.setWindowTitle(tr("Spectra: each class's mean and standard deviation"))
            dialog.resize(820, 460)
            QVBoxLayout(dialog).addWidget(self.large)
        self.large.show_spectra(self.spectra)
        self.large.window().show()

    def paintEvent(self, _: Any) -> None:
        painter = QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(self.rect(), self.palette().base())
        ink = self._ink
        spectra = self.spectra
        painter.setPen(ink)
        # Each curve's name, colour, width, mean and spread.
        curves = [
            (each.of.name, self._legible(each.of.colour), 1.4, each.mean, each.spread)
            for each in (spectra.classes if spectra else ())
        ]
        if spectra and spectra.clicked:
            curves.append((tr("Last click"), ink, 2.2, spectra.clicked, np.zeros(len(spectra.clicked))))
        reach = np.array([np.add(mean, sign * np.array(spread)) for *_, mean, spread in curves for sign in (-1, 1)])
        if not np.isfinite(reach).any():
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, tr("Right-click the map to see a spectrum"))
            return
        axis = np.array(spectra.wavelengths or range(1, reach.shape[1] + 1), float)
        place = self._draw_axes(painter, axis, float(np.nanmin(reach)), float(np.nanmax(reach)))
        for _, colour, width, mean, spread in curves:
            self._draw_curve(painter, place, axis, np.array(mean), np.array(spread), QPen(colour, width))
        for index, (name, colour, *_) in enumerate(curves if self._is_large else ()):
            top = 10 + index * painter.fontMetrics().height()
            painter.fillRect(self.width() - 160, top + 3, 12, 10, colour)
            painter.setPen(ink)
            painter.drawText(
                QRectF(self.width() - 143, top, 140, 40),
                painter.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, 138),
            )

    def _draw_axes(
        self, painter: QPainter, axis: np.ndarray, low: float, high: float
    ) -> Callable[[float, float], QPointF]:
        """Draw the axes, and return the function that places a wavelength and a value."""
        first = float(np.nanmin(axis))
        last = float(np.nanmax(axis))
        first, last, high = (first, last, high) if last > first else (first - 1, last + 1, high)
        high = high if high > low else low + 1
        metrics = painter.fontMetrics()
        ink = self._ink
        line = metrics.height()
        levels = _ticks(low, high, max(self.height() // 40, 3))
        margin = max((metrics.horizontalAdvance(_level_text(each)) for each in levels), default=0) + 8
        frame = QRectF(margin, 5, self.width() - margin - (170 if self._is_large else 6), self.height() - line - 8)

        def place(x: float, y: float) -> QPointF:
            return QPointF(
                frame.left() + frame.width() * (x - first) / (last - first),
                frame.bottom() - frame.height() * (y - low) / (high - low),
            )

        faint = QColor(ink.red(), ink.green(), ink.blue(), 35)
        for level in levels:
            painter.setPen(faint)
            painter.drawLine(place(first, level), place(last, level))
            painter.setPen(ink)
            painter.drawText(
                QRectF(0, place(first, level).y() - line / 2, margin - 4, line),
                Qt.AlignmentFlag.AlignRight,
                _level_text(level),
            )
        marks = [each for each in _ticks(first, last, int(frame.width() // _TICK_SPACING) + 1) if each == round(each)]
        for mark in marks:
            text = (
                f"{mark:.0f}"
                if mark != marks[0]
                else (f"{mark:.0f} nm" if self.spectra.wavelengths else tr("band {:.0f}").format(mark))
            )
            middle = min(place(mark, low).x(), self.width() - painter.fontMetrics().horizontalAdvance(text) / 2 - 1)
            painter.drawText(QRectF(middle - 40, frame.bottom() + 2, 80, line), Qt.AlignmentFlag.AlignHCenter, text)
        return place

    @staticmethod
    def _draw_curve(
        painter: QPainter,
        place: Callable[[float, float], QPointF],
        axis: np.ndarray,
        mean: np.ndarray,
        spread: np.ndarray,
        pen: QPen,
    ) -> None:
        tint = QColor(pen.color())
        tint.setAlpha(_SPREAD_ALPHA)
        for run in unbroken_runs(axis, mean):
            line, above, below = (
                [place(*pair) for pair in zip(axis[run], (mean + sign * spread)[run])] for sign in (0, 1, -1)
            )
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(tint)
            painter.drawPolygon(QPolygonF(above + below[::-1]))
            painter.setPen(pen)
            painter.drawPolyline(QPolygonF(line)) if len(line) > 1 else painter.drawEllipse(line[0], 2, 2)
