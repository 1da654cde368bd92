"""What a STAC Item says of its bands. Catalogues differ in where they say it, and in what they leave unsaid."""

from __future__ import annotations

import datetime
import itertools
import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ....addresses import file_name
from ....data.bands import Band, in_nanometres, is_sensor_name, name_key, sensor_band
from ....data.quality import LIKELY_NAMES, is_measurement, preferred_layer
from ....data.seasons import date_in
from ....errors import SglError
from ...grid import Grid
from ...library import spatial_reference
from .folder import lacks
from .stac_addresses import address_of
from .stac_collections import Collection, collection_of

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
_BAND_LISTS = ("eo:bands", "raster:bands", "bands")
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
    #: The number of the file's band that is 0 where it has no data, or None.
    alpha: int | None = None
    #: Whether the file has a mask of its own.
    has_mask: bool = False


class Layout(NamedTuple):
    """What an asset's file says of its own bands."""

    bands: list[Band]
    alpha: int | None = None
    has_mask: bool = False


@dataclass(frozen=True)
class Item:
    """One STAC item: its id, its time, its bands with their assets, and its quality layer."""

    name: str
    #: When it was taken, in UTC.
    time: datetime.datetime
    bands: list[tuple[Band, Asset]]
    #: The key of its quality layer in `CONVENTIONS` and that layer's asset, or None if it has none.
    quality: tuple[str, Asset] | None
    collection: Collection
    #: The bounds of its data, in degrees: west, south, east and north. None if it gives none.
    bounds: tuple[float, ...] | None
    #: Whether only its flag, which may be untrue, says that its pixels still have their offset.
    doubts_offset: bool
    #: Whether its values are known to be digital numbers that it gives no way to scale.
    is_unscaled: bool


def read_item(
    entry: dict[str, Any], location: str, layout_of: Callable[[Asset], Layout], known: dict[Any, Layout]
) -> Item:
    """Read a STAC item's JSON, and choose the best asset for each band and for the quality layer.

    `location` is the path or the URL of the document that holds the item. `layout_of` opens a file whose bands the item
    leaves in doubt. If that has one band, it is noted in `known`, and that asset of the other items is not opened.
    """
    properties = entry["properties"]
    name = str(entry.get("id", "with no id"))
    collection = collection_of(entry)
    rasters = {key: asset for key, asset in entry["assets"].items() if _is_raster(asset)}
    finest_first = sorted(rasters, key=lambda key: _rank(rasters[key]))

    def as_asset(key: str, index: int = 0) -> Asset:
        """Return the `Asset` for the band with this index in the item's asset `key`."""
        asset = rasters[key]
        path = address_of(asset, entry, location, f'"{key}" of the item {name}')
        declared = _declared(asset)
        packing = _packing(collection, properties, declared[index if index < len(declared) else 0])
        return Asset(f'the asset "{key}" of the item {name}', path, index + 1, *packing, _grid(asset, properties))

    def bands_in(key: str) -> list[tuple[Band, Asset]]:
        """Return the bands of one asset. Its file is asked unless the item names one band for it."""
        declared = _declared(rasters[key])
        if len(declared) == 1 and _is_one_band(key, rasters[key]):
            return [(_band(collection, declared[0], key), as_asset(key))]
        kind = (entry.get("collection") or name, key, len(declared))
        layout = known.get(kind) or layout_of(as_asset(key))
        if len(layout.bands) == 1 and not layout.has_mask:
            known[kind] = layout
        count = len(declared) if len(declared) > 1 else len(layout.bands)
        found = []
        for index, facts in enumerate((declared + [{}] * count)[:count]):
            own = layout.bands[index] if count > 1 and index < len(layout.bands) else Band()
            is_clear = own.name and (len(used) == 1 or is_sensor_name(own.name))  # Two files may use one name.
            band = _band(
                collection, facts, own.name if is_clear else f"{key} {own.name or index + 1}" if count > 1 else key
            )
            band = band if band.wavelength else replace(band, wavelength=own.wavelength, width=own.width)
            if index + 1 != layout.alpha:
                found.append((band, replace(as_asset(key, index), alpha=layout.alpha, has_mask=layout.has_mask)))
        return found

    used, are_spectral = _assets_with_bands(collection, {key: rasters[key] for key in finest_first})
    chosen: dict[str, tuple[Band, Asset]] = {}
    for own in sorted(map(bands_in, used), key=lambda own: len(own) > 1):
        for band, asset in own:
            if (band.wavelength or 0) < _LONGEST_REFLECTED and (_is_spectral(band) or not are_spectral):
                chosen.setdefault(name_key(band.name), (band, asset))
    if not chosen:
        raise SglError(f"The STAC item {name} in {location} has no asset that is a band in GeoTIFF or JPEG 2000.")
    bands = sorted(chosen.values(), key=lambda each: each[0].wavelength or math.inf)
    word, key = preferred_layer(finest_first)
    return Item(
        name,
        _time(properties, name, location),
        bands,
        (word, as_asset(key)) if word else None,
        collection,
        _bounds(entry),
        doubts_offset=properties.get(collection.offset_flag) is False and bands[0][1].offset < 0,
        is_unscaled=bool(collection.scaling) and bands[0][1].scale is None,
    )


def _assets_with_bands(collection: Collection, rasters: dict[str, dict[str, Any]]) -> tuple[list[str], bool]:
    """Return the keys of the assets to take bands from, in the order given, and whether those bands are spectral.

    An item that gives some bands wavelengths or a sensor's names gives them to all. Its other assets are not opened.
    """
    data = [key for key, asset in rasters.items() if _is_data(key, asset)]
    measured = [key for key in data if not _has_classes(key, rasters[key])]
    wanted = [key for key in measured if not collection.leaves_out(key, *_own_names(rasters[key]))] or measured
    spectral = [key for key in wanted if any(map(_is_spectral, _declared_bands(collection, key, rasters[key])))]
    pictures = [key for key, asset in rasters.items() if _is_picture(key, asset)]
    return spectral or wanted or pictures[:1] or data, bool(spectral)


def _bounds(entry: dict[str, Any]) -> tuple[float, ...] | None:
    """Return an item's bounds without their heights, or None if it gives no sound ones."""
    box = [float(each) for each in entry.get("bbox") or ()]
    if len(box) not in (4, 6) or not math.isfinite(sum(box)):
        return None
    return *box[:2], *box[len(box) // 2 :][:2]


def _time(properties: dict[str, Any], name: str, location: str) -> datetime.datetime:
    """Return when the item with these properties was taken, in UTC. That is midnight if it gives only a date."""
    text = str(properties.get("datetime") or properties.get("start_datetime") or name)
    if not (date := date_in(text)):
        raise lacks(location, f"datetime in the item {name}")
    clock = re.search(r"[T ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d)", text)
    hour, minute, second = map(int, clock.groups() if clock else "000")
    moment = datetime.datetime(date.year, date.month, date.day, hour, minute, second)
    if zone := re.search(r":\d\d[.\d]*([+-])(\d\d):?(\d\d)$", text):
        ahead = datetime.timedelta(hours=int(zone[2]), minutes=int(zone[3]))
        return moment - ahead if zone[1] == "+" else moment + ahead
    return moment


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
    lists = [asset.get(name) or [] for name in _BAND_LISTS]
    merged = [
        {**asset, **first, **second, **third} for first, second, third in itertools.zip_longest(*lists, fillvalue={})
    ]
    return [{key.rpartition(":")[2]: value for key, value in each.items()} for each in merged or [asset]]


def _own_names(asset: dict[str, Any]) -> list[str]:
    """Return the name and the common name that an asset of one band gives it, as far as it has them."""
    first, *others = _declared(asset)
    return [] if others else [str(first[key]) for key in ("name", "common_name") if first.get(key)]


def _is_one_band(key: str, asset: dict[str, Any]) -> bool:
    """Return whether the item says that the asset has just one band: it lists one, or is named as a sensor's band."""
    return is_sensor_name(re.sub(r"_\d\dm$", "", key)) or any(asset.get(name) for name in _BAND_LISTS)


def _is_picture(key: str, asset: dict[str, Any]) -> bool:
    """Return whether an asset is the scene in true colour, at its full size."""
    return key == "visual" or "visual" in asset.get("roles", ())


def _is_data(key: str, asset: dict[str, Any]) -> bool:
    """Return whether an asset may describe the land. The role "data" does not settle that."""
    is_other = _NOT_BANDS & set(asset.get("roles", ())) or _NOT_BAND_KEYS.fullmatch(key)
    return not is_other and is_measurement(key.replace("-", "_"))


def _has_classes(key: str, asset: dict[str, Any]) -> bool:
    """Return whether an asset holds classes or flags, to judge by its name and by what it declares."""
    return bool(LIKELY_NAMES.search(key)) or all("classes" in each or "bitfields" in each for each in _declared(asset))


def _is_spectral(band: Band) -> bool:
    """Return whether a band has a wavelength of reflected light, or else the name of a sensor's band."""
    return band.wavelength < _LONGEST_REFLECTED if band.wavelength else is_sensor_name(band.name)


def _declared_bands(collection: Collection, key: str, asset: dict[str, Any]) -> list[Band]:
    """Return an asset's bands as far as the item tells of them."""
    return [_band(collection, facts, key) for facts in _declared(asset)]


def _band(collection: Collection, facts: dict[str, Any], otherwise: str) -> Band:
    """Return the band that these declared facts describe. If they give it no name, it is called `otherwise`."""
    name = re.sub(r"_\d\dm$", "", str(facts.get("name") or facts.get("common_name") or otherwise))
    given = float(facts.get("center_wavelength") or 0)
    centre = in_nanometres(given)
    width = in_nanometres(float(facts.get("full_width_half_max") or 0), "um" if given < 100 else "nm")
    is_plausible = centre and width and width < centre / 3
    # Some catalogues' widths are wrong, so a known sensor's are taken from its own table.
    return sensor_band(collection.sensor, name) or Band(name, centre, width if is_plausible else None)


def _packing(
    collection: Collection, properties: dict[str, Any], facts: dict[str, Any]
) -> tuple[float | None, float, float | None]:
    """Return the scale, the offset and the nodata value of a band, as its `facts` declare or as its collection has."""
    scaling = collection.scaling(properties) if collection.scaling else None
    if facts.get("scale") is not None:
        scaling = float(facts["scale"]), float(facts.get("offset") or 0)
    scale, offset = scaling or (None, 0.0)
    if properties.get(collection.offset_flag):
        offset = 0.0
    return scale, offset, collection.nodata if facts.get("nodata") is None else float(facts["nodata"])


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
