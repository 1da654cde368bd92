"""What a STAC Item says of its bands. Catalogues differ in where they say it, and in what they leave unsaid."""

from __future__ import annotations

import datetime
import itertools
import math
import os
import re
from dataclasses import dataclass
from typing import Any
from urllib.parse import urljoin

from ....addresses import file_name, for_gdal, is_remote
from ....data.bands import MSI, OLI, TM, Band, in_nanometres, is_sensor_name, name_key, sensor_band
from ....data.quality import is_measurement, preferred_layer
from ....data.seasons import date_in
from ....errors import SglError
from ...grid import Grid
from ...library import spatial_reference
from .folder import lacks

_RASTER_ENDINGS = (".tif", ".tiff", ".jp2")
_NOT_BANDS = {
    "visual",
    "thumbnail",
    "overview",
    "metadata",
    "graphic",
    "cloud",
    "cloud-shadow",
    "snow-ice",
    "data-mask",
    "water-mask",
    "saturation",
    "temperature",
}
_NOT_BAND_KEYS = re.compile(
    r"(aot|wvp|cloud|snow|cld|snw|tci|visual|preview|thumbnail|rendered_preview)([-_].*)?", re.I
)
_SCHEMES = ("http", "https", "s3", "gs", "az")
# Bands from this many nanometres on are thermal. They are left out, as they are from a downloaded product.
_LONGEST_REFLECTED = 3000


@dataclass(frozen=True)
class Asset:
    """One band of a raster file that a STAC item points to, and how its values are scaled."""

    #: The name by which messages call the asset.
    called: str
    #: Its path, as GDAL takes it.
    path: str
    #: The number of its band in that file.
    number: int = 1
    #: Stored value * scale + offset is reflectance. If the scale is None, the file's own scale and offset apply.
    scale: float | None = None
    offset: float = 0.0
    nodata: float | None = None
    #: Its grid, if the item declares that.
    grid: Grid | None = None


@dataclass(frozen=True)
class Item:
    """One STAC item: its id, its date, its bands with their assets, and its quality layer."""

    name: str
    date: datetime.date
    bands: list[tuple[Band, Asset]]
    #: The key of its quality layer in `CONVENTIONS` and that layer's asset, or None if it has none.
    quality: tuple[str, Asset] | None


def read_item(entry: dict[str, Any], location: str) -> Item:
    """Read a STAC item's JSON, and choose the best asset for each band and for the quality layer.

    `location` is the path or the URL of the document that holds the item.
    """
    properties = entry["properties"]
    name = str(entry.get("id", "with no id"))
    if not (date := date_in(str(properties.get("datetime") or properties.get("start_datetime") or name))):
        raise lacks(location, f"datetime in the item {name}")
    rasters = {key: asset for key, asset in entry["assets"].items() if _is_raster(asset)}
    finest_first = sorted(rasters, key=lambda key: _rank(rasters[key]))

    def as_asset(key: str, index: int = 0) -> Asset:
        """Return the `Asset` for the band with this index in the item's asset `key`."""
        asset = rasters[key]
        path = _address(asset, entry, location, f'"{key}" of the item {name}')
        return Asset(
            f'the asset "{key}" of the item {name}',
            path,
            index + 1,
            *_packing(entry, asset, index),
            _grid(asset, properties),
        )

    candidates = [
        (key, index, band) for key in finest_first for index, band in enumerate(_bands(entry, key, rasters[key]))
    ]
    chosen: dict[str, tuple[Band, Asset]] = {}
    for key, index, band in sorted(candidates, key=lambda each: len(_declared(rasters[each[0]])) > 1):
        if name_key(band.name) not in chosen and (band.wavelength or 0) < _LONGEST_REFLECTED:
            chosen[name_key(band.name)] = band, as_asset(key, index)
    bands = [each for each in chosen.values() if each[0].wavelength or is_sensor_name(each[0].name)] or list(
        chosen.values()
    )
    if not bands:
        raise SglError(f"The STAC item {name} in {location} has no asset that is a band in GeoTIFF or JPEG 2000.")
    word, key = preferred_layer(finest_first)
    bands.sort(key=lambda each: each[0].wavelength or math.inf)
    return Item(name, date, bands, (word, as_asset(key)) if word else None)


def _is_raster(asset: dict[str, Any]) -> bool:
    """Return whether an asset is a GeoTIFF or JPEG 2000 file, to judge by its media type or its ending."""
    kind = str(asset.get("type", "")).lower()
    return "tif" in kind or "jp2" in kind or file_name(str(asset.get("href", ""))).lower().endswith(_RASTER_ENDINGS)


def _rank(asset: dict[str, Any]) -> tuple[bool, float, bool]:
    """Return a sort key that puts a band's best asset first: not downsampled, fine, and quick to read in parts."""
    size = asset.get("gsd") or (asset.get("proj:transform") or [math.inf])[0]
    return "sampling:downsampled" in asset.get("roles", ()), abs(float(size)), "jp2" in str(asset.get("type", ""))


def _declared(asset: dict[str, Any]) -> list[dict[str, Any]]:
    """Return all that an asset says of each of its bands, under the names of STAC 1.1 without their prefixes."""
    lists = [asset.get(name) or [] for name in ("eo:bands", "raster:bands", "bands")]
    merged = [
        {**asset, **first, **second, **third} for first, second, third in itertools.zip_longest(*lists, fillvalue={})
    ]
    return [{key.rpartition(":")[2]: value for key, value in each.items()} for each in merged or [asset]]


def _bands(entry: dict[str, Any], key: str, asset: dict[str, Any]) -> list[Band]:
    """Return the bands in an asset, or [] if it is no measurement. The role "data" does not settle that."""
    plain = key.replace("-", "_")
    if _NOT_BANDS & set(asset.get("roles", ())) or _NOT_BAND_KEYS.fullmatch(key) or not is_measurement(plain):
        return []
    bands = []
    for index, facts in enumerate(declared := _declared(asset)):
        name = str(
            facts.get("name") or facts.get("common_name") or (f"{key} {index + 1}" if len(declared) > 1 else key)
        )
        name = re.sub(r"_\d\dm$", "", name)
        centre = in_nanometres(float(facts.get("center_wavelength") or 0))
        width = in_nanometres(
            float(facts.get("full_width_half_max") or 0),
            "um" if float(facts.get("center_wavelength") or 0) < 100 else "nm",
        )
        is_plausible = centre and width and width < centre / 3
        # Some catalogues' widths are wrong, so a known sensor's are taken from its own table.
        bands.append(sensor_band(_sensor(entry), name) or Band(name, centre, width if is_plausible else None))
    return bands


def _description(entry: dict[str, Any]) -> str:
    """Return the item's collection, platform and constellation as one normalised text, to search for its sensor."""
    properties = entry["properties"]
    return name_key(
        " ".join(
            str(each) for each in (entry.get("collection"), properties.get("platform"), properties.get("constellation"))
        )
    )


def _sensor(entry: dict[str, Any]) -> dict[str, Band]:
    """Return the table of bands of the item's sensor, or {} if that is not Sentinel-2 or a known Landsat sensor."""
    text = _description(entry)
    return (
        MSI
        if "sentinel2" in text
        else OLI
        if re.search("landsat[89]", text)
        else TM
        if re.search("landsat[457]", text) and "mss" not in str(entry["properties"].get("instruments")).lower()
        else {}
    )


def _packing(entry: dict[str, Any], asset: dict[str, Any], index: int) -> tuple[float | None, float, float | None]:
    """Return the scale, the offset and the nodata value of one band of an asset, as declared or as its sensor has."""
    facts = _declared(asset)[index]
    properties = entry["properties"]
    text = _description(entry)
    scale = None
    offset = 0.0
    nodata = None
    if "sentinel2" in text and "hls" not in text:
        baseline = properties.get("s2:processing_baseline") or properties.get("processing:version") or 0
        scale = 1e-4
        offset = -0.1 if float(baseline) >= 4 else 0.0
        nodata = 0.0
    elif "landsat" in text and str(properties.get("landsat:correction", "")).startswith("L2"):
        scale = 2.75e-5
        offset = -0.2
        nodata = 0.0
    if facts.get("scale") is not None:
        scale = float(facts["scale"])
        offset = float(facts.get("offset") or 0)
    if properties.get("earthsearch:boa_offset_applied"):
        offset = 0.0
    return scale, offset, nodata if facts.get("nodata") is None else float(facts["nodata"])


def _grid(asset: dict[str, Any], properties: dict[str, Any]) -> Grid | None:
    """Return the grid that the projection fields of the asset or its item declare, or None if there is no sound one."""
    facts = properties | asset
    code = facts.get("proj:code") or (facts.get("proj:epsg") and f"EPSG:{facts['proj:epsg']}")
    # Only an EPSG code is accepted, because GDAL would take other text for the name of a file or a URL.
    if not (facts.get("proj:shape") and facts.get("proj:transform") and re.fullmatch(r"EPSG:\d+", str(code))):
        return None
    a, b, c, d, e, f = map(float, facts["proj:transform"][:6])
    rows, columns = map(int, facts["proj:shape"])
    is_sound = rows > 0 < columns and 0 < abs(a * e - b * d) < math.inf and math.isfinite(c + f)
    return Grid((rows, columns), (c, a, b, f, d, e), spatial_reference(str(code)).ExportToWkt()) if is_sound else None


def _address(asset: dict[str, Any], entry: dict[str, Any], location: str, called: str) -> str:
    """Return the path by which GDAL reads an asset, and raise `SglError` if that address is not allowed.

    An item that came from a server may name files on servers only, unless it has been saved with its files beside it.
    """
    href = str(asset["href"])
    own = next((str(link.get("href")) for link in entry.get("links") or () if link.get("rel") == "self"), "")
    origin = next((each for each in (own, location.removeprefix("/vsicurl/")) if is_remote(each)), "")
    if href.partition("://")[0] in _SCHEMES:
        return for_gdal(href)
    beside = os.path.join(os.path.dirname(location), href.removeprefix("file://"))
    is_plain = not re.search(r"^\s*<|^\w{2,}:|/vsi|\\vsi", href.removeprefix("file://"))
    is_below = not (os.path.isabs(href) or "://" in href or ".." in re.split(r"[/\\]", href) or re.match(r"\w:", href))
    if is_plain and not is_remote(location) and (not origin or (is_below and os.path.isfile(beside))):
        return os.path.normpath(beside)
    if is_plain and origin and not href.startswith("file:"):
        joined = urljoin(origin, href) if origin.startswith("http") else f"{origin.rpartition('/')[0]}/{href}"
        if joined.partition("://")[0] in _SCHEMES or (is_below and is_remote(joined)):
            return for_gdal(joined)
    kind = "is not on a server, although the item came from one" if origin else "is neither a file nor a URL"
    raise SglError(f"The address of the asset {called} {kind}, so it is not read.")
