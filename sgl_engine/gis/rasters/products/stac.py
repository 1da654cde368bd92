"""A STAC Item or ItemCollection, as a file or a URL: what a catalogue's search returns. Each day is one date."""

from __future__ import annotations

import datetime
import json
import math
import os
import re
from collections import Counter, defaultdict
from pathlib import Path
from typing import Any

import numpy as np

from ....addresses import file_name, is_remote
from ....data.bands import Band, name_key
from ....data.seasons import check_season_size, dated
from ....data.windows import Window
from ....errors import SglError
from ....monitor import counted, listed
from ...documents import read_bytes, read_text
from ...grid import Grid
from ...library import forget_downloads
from ...regridding import covering
from .folder import gdal_name
from .product import FoundProduct, Product, ProductBand, Reader
from .stac_assets import Mosaics, grid_of_asset, quality_layer_of
from .stac_items import Item, read_item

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


def _items(path: str) -> tuple[list[Item], bool]:
    """Return the document's items, oldest first, and whether it is only one page of a search's reply."""
    try:
        document = json.loads(read_text(_streamed(path)))
        if document.get("type") in ("Catalog", "Collection"):
            raise SglError(f"{path} is a STAC {document['type']}. Search it, and give the items that were found.")
        entries = document.get("features", [document])
        if not entries:
            raise SglError(f"{path} holds no STAC item: the search found nothing.")
        items = [read_item(entry, path) for entry in entries]
        has_next = "features" in document and any(link.get("rel") == "next" for link in document.get("links") or ())
    except SglError:
        raise
    except (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError) as error:
        raise SglError(
            f"{path} is not a whole STAC Item or ItemCollection ({type(error).__name__}: {str(error)[:100]})."
        ) from error
    return sorted(items, key=lambda item: (item.date, item.name)), has_next


def _grid(items: list[Item], path: str) -> Grid:
    """Return a grid that covers all the items, on the finest band's pixels and in the CRS that most items have."""
    grids = []
    for item in items:
        declared = [asset.grid for _, asset in item.bands if asset.grid]
        # With none declared, the files are asked. The first three include the finest of every usual sensor.
        own = declared or [grid_of_asset(asset) for _, asset in item.bands[:3]]
        grids.append(min(own, key=lambda grid: grid.pixel_side))
    usual = Counter(grid.crs for grid in grids).most_common(1)[0][0]
    base = min((grid for grid in grids if grid.crs == usual), key=lambda grid: grid.pixel_side)
    windows = [covering(grid, base) for grid in dict.fromkeys(grids)]
    corners = np.array([window for window in windows if window])
    if None in windows or np.ptp(corners, axis=0).max() > _FARTHEST:
        raise SglError(f"The items of {path} lie too far apart for one scene. Search a smaller area.")
    return base.cropped(Window(*corners[:, :2].min(axis=0).tolist(), *corners[:, 2:].max(axis=0).tolist()))


# Bands whose wavelengths differ by more than this share are kept apart, even if two sensors on one day give them the
# same name.
_OTHER_BAND = 0.05


def _read(found: FoundProduct, mask_clouds: bool) -> Product:
    """Describe the items of a STAC document as one `Product`, with each day's items mosaicked into its bands."""
    items, has_next = _items(found.path)
    paths = [asset.path for item in items for asset in (*(each for _, each in item.bands), *(item.quality or ())[1:])]
    on_servers = [path for path in paths if is_remote(path)]
    forget_downloads(on_servers)
    days: dict[datetime.date, dict[str, tuple[Band, list[Any]]]] = defaultdict(dict)
    for number, item in enumerate(items):
        for band, asset in item.bands:
            key = name_key(band.name)
            known = days[item.date].get(key, (band,))[0].wavelength
            if known and band.wavelength and abs(band.wavelength / known - 1) > _OTHER_BAND:
                key += f" {band.wavelength:.0f}"
            sources = days[item.date].setdefault(key, (band, []))[1]
            sources.append((asset, number))
    check_season_size(len(days), sum(map(len, days.values())), found.path)
    layers = [quality_layer_of(item) if mask_clouds else None for item in items]  # This may open the layers' files.
    bands = [dated(band, date) if len(days) > 1 else band for date, own in days.items() for band, _ in own.values()]
    ends = np.cumsum([len(own) for own in days.values()]).tolist()
    grid = _grid(items, found.path)
    cube = Mosaics(
        grid,
        [
            [(asset, layers[number]) for asset, number in sources]
            for own in days.values()
            for _, sources in own.values()
        ],
        [list(range(start, end)) for start, end in zip([0, *ends], ends)],
    )

    names = {layer.convention.name for layer in layers if layer}
    masking = f"{counted(len(items), 'STAC item')} of {counted(len(days), 'date')}."
    masking += f" Cloud and shadow are masked in each date by {listed(sorted(names))}." if names else ""
    one_page = f"{found.path} is only one page of a search's reply. For all items, save the whole search."
    warnings = [one_page] if has_next else []
    if bare := [item.name for item in items if mask_clouds and not item.quality and item.bands[0][0].wavelength]:
        warnings.append(f"These items have no quality layer, so their clouds are not masked: {listed(bare, 4)}.")
    return Product(
        [ProductBand(band) for band in bands],
        grid,
        "float32",
        math.nan,
        masking,
        cube=cube,
        files=[path for path in paths if not is_remote(path)],
        warnings=warnings,
        is_remote=bool(on_servers),
    )


READER = Reader("a STAC catalogue", r"(?P<id>).*", _read, has_wavelengths=False, holds=holds)
