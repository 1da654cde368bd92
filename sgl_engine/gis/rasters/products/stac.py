"""A STAC Item or ItemCollection, as a file or a URL: what a catalogue's search returns. Each day is one date."""

from __future__ import annotations

import datetime
import json
import math
import os
import re
from collections import Counter, defaultdict
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ....addresses import file_name, is_remote
from ....assumptions import Assumption, Topic
from ....data.bands import Band, are_other_colours, name_key
from ....data.seasons import check_season_size, dated, solar_dates
from ....data.windows import Window
from ....errors import GdalError, SglError
from ....monitor import counted, listed
from ...documents import decoded, read_bytes, read_once
from ...grid import Grid
from ...regridding import covering, longitude_of
from ...servers import ask, forget_downloads
from .folder import gdal_name
from .product import FoundProduct, Product, ProductBand, Reader
from .stac_assets import Mosaics, grid_of_asset, has_lost_its_offset, layout_of, quality_layer_of
from .stac_dates import Placed, by_date
from .stac_items import Asset, Item, Layout, read_item

_FARTHEST = 200_000  # Two items may be at most this many pixels apart.
_ENDINGS = (".json", ".geojson")
_START_BYTES = 1 << 18  # An item's outline may come before anything that shows it to be STAC.


def _streamed(path: str) -> str:
    """Return GDAL's name for reading the path as a stream.

    The reply to a search has no size, and cannot be read in parts.
    """
    return gdal_name(path).replace("/vsicurl/", "/vsicurl_streaming/", 1)


def holds(path: str) -> bool:
    """Return whether the path is a STAC document, to judge by its ending and the start of its text.

    A URL with no ending is looked at too, because those of an API have none.
    """
    ending = Path(file_name(path)).suffix.lower()
    is_api = is_remote(path) and not re.fullmatch(r"\.[a-z]\w{1,4}", ending) and '"' not in path
    if not (is_api or (ending in _ENDINGS and (is_remote(path) or os.path.isfile(path)))):
        return False
    start = read_bytes(_streamed(path), _START_BYTES, whole=False).lstrip(b"\xef\xbb\xbf \t\r\n")
    return start.startswith(b"{") and bool(
        re.search(rb'"(stac_version|assets|numberReturned)"|"features":\s*\[\s*\]', start)
    )


def _document(path: str) -> Any:
    """Return the JSON at the path. A server's reply that breaks off is asked for again."""

    def attempt() -> Any:
        try:
            return json.loads(decoded(read_once(_streamed(path))))
        except json.JSONDecodeError as error:
            if is_remote(path):
                raise GdalError(f"Cannot read {path}", f"it is not whole JSON ({error}).") from error
            raise

    return ask([_streamed(path)], attempt)


def _is_one_page(document: dict[str, Any]) -> bool:
    """Return whether a search's reply leaves items for a next page. Some servers link to one even from the last."""
    has_next = "features" in document and any(link.get("rel") == "next" for link in document.get("links") or ())
    matched = document.get("numberMatched", (document.get("context") or {}).get("matched"))
    return has_next and not (isinstance(matched, int) and matched <= len(document["features"]))


def _items(path: str) -> tuple[list[Item], bool]:
    """Return the document's items, and whether it is only one page of a search's reply."""
    try:
        document = _document(path)
        if document.get("type") in ("Catalog", "Collection"):
            raise SglError(f"{path} is a STAC {document['type']}. Search it, and give the items that were found.")
        entries = document.get("features", [document])
        if not entries:
            raise SglError(f"{path} holds no STAC item: the search found nothing.")
        layouts: dict[Any, Layout] = {}
        items = [read_item(entry, path, _fresh_layout, layouts) for entry in entries]
        return sorted(items, key=lambda item: (item.time.date(), item.name)), _is_one_page(document)
    except SglError:
        raise
    except (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError) as error:
        raise SglError(
            f"{path} is not a whole STAC Item or ItemCollection ({type(error).__name__}: {str(error)[:100]})."
        ) from error


def _fresh_layout(asset: Asset) -> Layout:
    """Return the layout of the asset's file as it is now, whatever an earlier job has heard of it."""
    forget_downloads([asset.path])
    return layout_of(asset)


def _grid(items: list[Item], path: str) -> tuple[Grid, list[Placed]]:
    """Return a grid that covers all the items, and where each lies.

    The grid has the finest band's pixels, and the CRS that most items have.
    """
    grids = []
    for item in items:
        declared = [asset.grid for _, asset in item.bands if asset.grid]
        # With none declared, the files are asked. The first three include the finest of every usual sensor.
        own = declared or [grid_of_asset(asset) for _, asset in item.bands[:3]]
        grids.append(min(own, key=lambda grid: grid.pixel_side))
    usual = Counter(grid.crs for grid in grids).most_common(1)[0][0]
    base = min((grid for grid in grids if grid.crs == usual), key=lambda grid: grid.pixel_side)
    windows = {grid: window for grid in dict.fromkeys(grids) if (window := covering(grid, base))}
    corners = np.array(list(windows.values()))
    if len(windows) < len(set(grids)) or np.ptp(corners, axis=0).max() > _FARTHEST:
        raise SglError(f"The items of {path} lie too far apart for one scene. Search a smaller area.")
    whole = Window(*corners[:, :2].min(axis=0).tolist(), *corners[:, 2:].max(axis=0).tolist())
    return base.cropped(whole), [Placed(item, windows[grid]) for item, grid in zip(items, grids)]


def _with_shared_names(items: list[Item]) -> list[Item]:
    """Return the items with one name for each colour, if they are of sensors whose own names clash."""
    if all(item.collection.other_names == items[0].collection.other_names for item in items):
        return items
    renamed = []
    for item in items:
        names = item.collection.other_names
        bands = [(replace(band, name=names.get(band.name, band.name)), asset) for band, asset in item.bands]
        renamed.append(replace(item, bands=bands))
    return renamed


def _with_true_offsets(items: list[Item]) -> tuple[list[Item], list[Assumption]]:
    """Return the items without the offsets that their pixels belie, and what was assumed."""
    doubted = [item for item in items if item.doubts_offset]
    lost = [item.name for item in doubted if has_lost_its_offset(item)]
    kept = [item.name for item in doubted if item.name not in lost]
    flag = doubted[0].collection.offset_flag if doubted else ""
    texts = []
    if lost:
        texts.append(
            f"The values of {listed(lost, 4)} are too low to have the declared offset, so it is not taken off again. "
            f"To take it off all the same, remove the property {flag} from the item."
        )
    if kept:
        texts.append(
            f"The values of {listed(kept, 4)} still have the declared offset, so it is taken off. If that makes them "
            f"0.1 too dark, set the item's property {flag} to true."
        )
    mended = [
        replace(item, bands=[(band, replace(asset, offset=0.0)) for band, asset in item.bands])
        if item.name in lost
        else item
        for item in items
    ]
    return mended, [Assumption(Topic.VALUES, text) for text in texts]


def _bands_of_date(items: list[Item]) -> list[tuple[Band, list[tuple[Asset, Item]]]]:
    """Return one date's bands, each with its asset in each item. Two colours that have one name are kept apart."""
    bands: dict[str, tuple[Band, list[tuple[Asset, Item]]]] = {}
    for item in items:
        for band, asset in item.bands:
            key = name_key(band.name)
            if key in bands and are_other_colours(band, bands[key][0]):
                key += f" {band.wavelength:.0f}"
            bands.setdefault(key, (band, []))[1].append((asset, item))
    return list(bands.values())


def _warnings(items: list[Item], path: str, is_one_page: bool, mask_clouds: bool) -> list[str]:
    """Return what the user should know of these items before trusting a map of them."""
    warnings = []
    if is_one_page:
        warnings.append(f"{path} is only one page of a search's reply. For all items, save the whole search.")
    if bare := [item.name for item in items if mask_clouds and not item.quality and item.bands[0][0].wavelength]:
        warnings.append(f"These items have no quality layer, so their clouds are not masked: {listed(bare, 4)}.")
    if raw := [item.name for item in items if item.is_unscaled]:
        warnings.append(
            f"These items give no scale, so their values are digital numbers and not reflectance: {listed(raw, 4)}. "
            "To compare them with other scenes, choose a collection of Level 2."
        )
    return warnings


def _read(found: FoundProduct, mask_clouds: bool) -> Product:
    """Describe the items of a STAC document as one `Product`, with each date's items mosaicked into its bands."""
    items, is_one_page = _items(found.path)
    paths = [asset.path for item in items for asset in (*(each for _, each in item.bands), *(item.quality or ())[1:])]
    on_servers = [path for path in paths if is_remote(path)]
    forget_downloads(on_servers)
    items = _with_shared_names(items)
    bounds = next((item.bounds for item in items if item.bounds), None)
    longitude = bounds[0] if bounds else longitude_of(grid_of_asset(items[0].bands[0][1]))
    taken_on = solar_dates([item.time for item in items], longitude)
    # Too many days are refused before their files are opened.
    days: dict[datetime.date, set[str]] = defaultdict(set)
    for date, item in zip(taken_on, items):
        days[date] |= {name_key(band.name) for band, _ in item.bands}
    check_season_size(len(days), sum(map(len, days.values())), found.path)
    items, on_offsets = _with_true_offsets(items)
    grid, placed = _grid(items, found.path)
    dates, on_dates = by_date(placed, taken_on)
    sources = {date: _bands_of_date(own) for date, own in dates.items()}
    # This may open the layers' files.
    layers = {item.quality: quality_layer_of(item) if mask_clouds else None for item in items}
    bands = [dated(band, date) if len(dates) > 1 else band for date, own in sources.items() for band, _ in own]
    ends = np.cumsum([len(own) for own in sources.values()]).tolist()
    cube = Mosaics(
        grid,
        [[(asset, layers[item.quality]) for asset, item in assets] for own in sources.values() for _, assets in own],
        [list(range(start, end)) for start, end in zip([0, *ends], ends)],
    )
    names = {layer.convention.name for layer in layers.values() if layer}
    masking = f"{counted(len(items), 'STAC item')} of {counted(len(dates), 'date')}."
    masking += f" Cloud and shadow are masked in each date by {listed(sorted(names))}." if names else ""
    return Product(
        [ProductBand(band) for band in bands],
        grid,
        "float32",
        math.nan,
        masking,
        cube=cube,
        files=list(dict.fromkeys(path for path in paths if not is_remote(path))),
        warnings=_warnings(items, found.path, is_one_page, mask_clouds),
        assumptions=on_offsets + on_dates,
        is_remote=bool(on_servers),
    )


READER = Reader("a STAC catalogue", r"(?P<id>).*", _read, has_wavelengths=False, holds=holds)
