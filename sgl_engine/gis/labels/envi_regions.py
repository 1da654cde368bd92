"""ENVI's regions of interest, as its versions from 5 on save them in XML. Each region is a class."""

from __future__ import annotations

from xml.etree import ElementTree  # nosec B405: only for its types.

from osgeo import ogr

from ...errors import SglError
from ..documents import parse_xml, read_text
from ..inputs import Category, FeatureRow, VectorInput
from ..legend_fields import as_colour
from ..library import gdal_errors


def read_envi_regions(path: str, field: str) -> VectorInput | None:
    """Read an ENVI file of regions of interest as features, or return None if the file is of another kind."""
    text = read_text(path)
    if "<RegionsOfInterest" not in text[:1000]:
        return None
    rows: list[FeatureRow] = []
    legend = []
    systems = set()
    for region in parse_xml(text, path).iter("Region"):
        name = region.get("name", "")
        legend.append(Category(name, as_colour(region.get("color")), ""))
        if region.find("PixelDef") is not None or region.find("ThresholdDef") is not None:
            raise SglError(
                f'The region "{name}" in {path} has no geometry. In ENVI, export the regions as a shapefile.'
            )
        for definition in region.iter("GeometryDef"):
            systems.add((definition.findtext("CoordSysStr") or "").strip())
            for shape in definition:
                if wkt := _wkt(shape):
                    with gdal_errors(f"Cannot read a region of {path}"):
                        wkb = bytes(ogr.CreateGeometryFromWkt(wkt).ExportToIsoWkb()).hex()
                    rows.append(FeatureRow(len(rows) + 1, wkb, name))
    if len(systems) > 1:
        raise SglError(f"The regions in {path} have several CRSs. In ENVI, export them as a shapefile.")
    crs = next(iter(systems), "")
    return VectorInput(rows, crs if "[" in crs else "", field, legend, path)


def _wkt(shape: ElementTree.Element) -> str:
    """Return the WKT of one of ENVI's shape elements, or "" if it is not a polygon, a line or points."""
    lists = [(each.text or "").split() for each in shape.iter("Coordinates")]
    paths = ", ".join("(" + ", ".join(f"{x} {y}" for x, y in zip(each[::2], each[1::2])) + ")" for each in lists)
    kind = {"Polygon": "POLYGON ({})", "LineString": "LINESTRING {}", "Point": "MULTIPOINT {}"}.get(shape.tag, "")
    return kind.format(paths)
