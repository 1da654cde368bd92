"""QGIS style files: writing those of our rasters, and reading a label layer's categories."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from typing import Any
from xml.etree import ElementTree  # nosec B405: it reads the user's own style files.

from .classes import MapClass

_MULTIPLY = 6
_CONFIDENCE_RAMP = ((0.0, "#440154"), (0.25, "#3b528b"), (0.5, "#21918c"), (0.75, "#5ec962"), (1.0, "#fde725"))


def _document(renderer: str, blend: int = 0) -> str:
    return (
        "<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>\n"
        f'<qgis version="3.22.0" styleCategories="Symbology">\n<pipe>\n{renderer}\n</pipe>\n'
        f"<blendMode>{blend}</blendMode>\n</qgis>\n"
    )


def class_style(classes: Sequence[MapClass]) -> str:
    entries = "".join(
        f'<paletteEntry value="{c.code}" color="{c.colour}" alpha="255" label="{escape(c.name)}"/>\n' for c in classes
    )
    return _document(
        f'<rasterrenderer type="paletted" band="1" opacity="1" alphaBand="-1">\n<colorPalette>\n{entries}'
        "</colorPalette>\n</rasterrenderer>"
    )


def fraction_style() -> str:
    """A fixed ramp from 0 to 1, so that two maps can be compared by eye."""
    items = "".join(f'<item value="{v}" color="{colour}" alpha="255" label="{v:g}"/>\n' for v, colour in _CONFIDENCE_RAMP)
    return _document(
        '<rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" '
        'classificationMin="0" classificationMax="1">\n<rastershader>\n'
        '<colorrampshader colorRampType="INTERPOLATED" classificationMode="1" minimumValue="0" maximumValue="1">\n'
        f"{items}</colorrampshader>\n</rastershader>\n</rasterrenderer>"
    )


def outline_style() -> str:
    """Borders only, for any number of segments and at any zoom.

    Lit from straight above, ids are white where they are flat and black where they step.
    Multiplied with the layers below, only the steps show.
    """
    return _document(
        '<rasterrenderer type="hillshade" band="1" opacity="0.45" alphaBand="-1" azimuth="0" angle="90" '
        'zfactor="1000000" multidirection="0"/>',
        _MULTIPLY,
    )


def read_categories(style: str | bytes, field: str) -> list[list[Any]]:
    """[value, colour, legend text] for each category, if the style categorises by `field`."""
    try:
        renderer = ElementTree.fromstring(style).find("renderer-v2")  # nosec B314
    except ElementTree.ParseError:
        return []
    if renderer is None or renderer.get("attr", "").strip('"').casefold() != field.casefold():
        return []
    colours = {}
    for symbol in renderer.findall("symbols/symbol"):
        options = {each.get("name") or each.get("k"): each.get("value") or each.get("v") for each in symbol.iter()}
        parts = (options.get("color") or options.get("line_color") or "").split(",")[:3]
        if len(parts) == 3 and all(part.isdigit() for part in parts):
            colours[symbol.get("name")] = "#" + bytes(min(int(part), 255) for part in parts).hex()
    return [
        [category.get("value"), colours[category.get("symbol")], category.get("label", "")]
        for category in renderer.findall("categories/category")
        if category.get("symbol") in colours
    ]
