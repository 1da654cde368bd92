"""The QGIS style files of our outputs."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from ...legend import MapClass

POLYGON_MARK = "<!-- SGL Classifier: class polygons -->"
_DOCTYPE = "<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>\n"
_FRACTION_COLOURS = ("#440154", "#3b528b", "#21918c", "#5ec962", "#fde725")
_NOVELTY_COLOURS = ("#2166ac", "#92c5de", "#f7f7f7", "#f4a582", "#b2182b")
_MULTIPLY = 6  # This is the number of "multiply" among QGIS's blend modes.


def _document(renderer: str, more: str = "") -> str:
    """Return a whole QGIS raster style around a renderer's XML. `more` is XML to put after the renderer's pipe."""
    return (
        f'{_DOCTYPE}<qgis version="3.22.0" styleCategories="Symbology">\n<pipe>\n{renderer}\n</pipe>\n{more}</qgis>\n'
    )


def class_style(classes: Sequence[MapClass]) -> str:
    """Return the style of a class raster, which gives each code its colour and its name."""
    entries = "".join(
        f'<paletteEntry value="{c.code}" color="{c.colour}" alpha="{0 if c.is_background else 255}" '
        f'label="{escape(c.name)}"/>\n'
        for c in classes
    )
    return _document(
        f'<rasterrenderer type="paletted" band="1" opacity="1" alphaBand="-1">\n<colorPalette>\n{entries}'
        "</colorPalette>\n</rasterrenderer>"
    )


def class_polygon_style(classes: Sequence[MapClass], field: str) -> str:
    """Return the style of polygons that have their class's code in `field`."""
    outline = _options(outline_style="no")
    return _categorised(field, [(each.code, each.name, _options(color=_rgba(each)) + outline, "") for each in classes])


def parcel_style(classes: Sequence[MapClass], statuses: Sequence[MapClass]) -> str:
    """Return the style of audited parcels: the fill shows the final class, and the outline shows the status.

    An outline is thin and grey where nothing needs a second look.
    """
    marked = [each for each in statuses if each.name in ("inconclusive", "doubted", "corrected")]
    colours = " ".join(f"WHEN sgl_status = '{each.name}' THEN '{_rgba(each)}'" for each in marked)
    widths = (
        "CASE WHEN sgl_status IN ('doubted', 'corrected') THEN 0.8 WHEN sgl_status = 'inconclusive' THEN 0.4 ELSE 0 END"
    )
    properties = "".join(
        f'<Option name="{name}" type="Map"><Option name="active" type="bool" value="true"/>'
        f'{_options(expression=expression)}<Option name="type" type="int" value="3"/></Option>'
        for name, expression in (("outlineColor", f"CASE {colours} ELSE '40,40,40,160' END"), ("outlineWidth", widths))
    )
    by_status = (
        f'<data_defined_properties><Option type="Map"><Option name="properties" type="Map">{properties}</Option>'
        f"{_options(type='collection')}</Option></data_defined_properties>"
    )
    outline = _options(outline_color="40,40,40,160", outline_width="0")
    fills = [(each.name, each.name, _options(color=_rgba(each)) + outline, by_status) for each in classes]
    # An empty value stands for all others, which would else be invisible. The marked outlines are drawn last.
    is_marked = "sgl_status IN ('doubted', 'corrected', 'inconclusive')"
    last = f'<orderby><orderByClause asc="1">{is_marked}</orderByClause></orderby>'
    return _categorised("sgl_final", [*fills, ("", "No class", _options(style="no") + outline, "")], last)


def _rgba(of: MapClass) -> str:
    """Return a class's colour as styles write it."""
    return ",".join(map(str, (*of.rgb, 255)))


def _options(**values: str) -> str:
    """Return the XML of a symbol's options."""
    return "".join(f'<Option name="{name}" type="QString" value="{escape(value)}"/>' for name, value in values.items())


def _categorised(field: str, fills: Sequence[tuple[object, str, str, str]], order: str = "") -> str:
    """Return a style of polygons by a field. Each fill is a value, its label, its symbol's options and further XML."""
    categories = "".join(
        f'<category value="{escape(str(value))}" symbol="{number}" label="{escape(label)}" render="true"/>\n'
        for number, (value, label, _, _) in enumerate(fills)
    )
    symbols = "".join(
        f'<symbol name="{number}" type="fill" alpha="1"><layer class="SimpleFill" enabled="1">'
        f'<Option type="Map">{options}</Option>{more}</layer></symbol>\n'
        for number, (_, _, options, more) in enumerate(fills)
    )
    return (
        f'{_DOCTYPE}{POLYGON_MARK}\n<qgis version="3.22.0" styleCategories="Symbology">\n'
        f'<renderer-v2 type="categorizedSymbol" attr="{field}" enableorderby="{int(bool(order))}">\n'
        f"<categories>\n{categories}</categories>\n<symbols>\n{symbols}</symbols>\n{order}</renderer-v2>\n</qgis>\n"
    )


def _ramp(colours: Sequence[str], low: float, high: float, opacity: float) -> str:
    """Return a raster style that spreads the colours evenly from `low` to `high`."""
    values = (low + (high - low) * i / (len(colours) - 1) for i in range(len(colours)))
    items = "".join(
        f'<item value="{v}" color="{colour}" alpha="255" label="{v:g}"/>\n' for v, colour in zip(values, colours)
    )
    return _document(
        f'<rasterrenderer type="singlebandpseudocolor" band="1" opacity="{opacity}" alphaBand="-1" '
        f'classificationMin="{low}" classificationMax="{high}">\n<rastershader>\n'
        f'<colorrampshader colorRampType="INTERPOLATED" classificationMode="1" minimumValue="{low}" '
        f'maximumValue="{high}">\n'
        f"{items}</colorrampshader>\n</rastershader>\n</rasterrenderer>"
    )


def fraction_style() -> str:
    """Return a style with a fixed ramp from 0 to 1, so that two maps can be compared by eye."""
    return _ramp(_FRACTION_COLOURS, 0, 1, 1)


def novelty_style() -> str:
    """Return the style of a novelty map: blue up to 1, and red beyond, where the labels cover nothing like it."""
    return _ramp(_NOVELTY_COLOURS, 0, 2, 1)


def composite_style(numbers: Sequence[int], ranges: Sequence[tuple[float, float]], mask_band: int = -1) -> str:
    """Return a style that shows the bands with these `numbers` as red, green and blue, stretched over `ranges`.

    QGIS shows a raster's mask as one more band, the `mask_band`.
    """
    colours = ("red", "green", "blue")
    bands = " ".join(f'{colour}Band="{number}"' for colour, number in zip(colours, numbers))
    stretches = "".join(
        f"<{colour}ContrastEnhancement><minValue>{low:.6g}</minValue><maxValue>{high:.6g}</maxValue>"
        f"<algorithm>StretchToMinimumMaximum</algorithm></{colour}ContrastEnhancement>\n"
        for colour, (low, high) in zip(colours, ranges)
    )
    return _document(
        f'<rasterrenderer type="multibandcolor" {bands} opacity="1" alphaBand="{mask_band}">\n'
        f"{stretches}</rasterrenderer>"
    )


def segment_style() -> str:
    """Return a style that draws the outlines of superpixels.

    It shades the ids as a relief, in which they are grey plateaus with darker cliffs. The contrast makes the plateaus
    white.
    """
    relief = '<rasterrenderer type="hillshade" band="1" opacity="0.5" azimuth="315" angle="45" zfactor="1000000"/>'
    relief += '<brightnesscontrast brightness="-75" contrast="100" gamma="1"/>'
    return _document(relief, f"<blendMode>{_MULTIPLY}</blendMode>\n")
