"""What is known of particular catalogues' collections, beyond what their STAC items say. To add one, add a row."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from ....data.bands import MSI, OLI, TM, Band, name_key

Properties = Mapping[str, Any]


@dataclass(frozen=True)
class Collection:
    """The facts that a kind of item leaves unsaid. What an item declares wins over them."""

    #: A regular expression that is searched in the item's `_description`.
    pattern: str = ""
    #: The sensor's bands, by name.
    sensor: Mapping[str, Band] = field(default_factory=dict)
    #: Takes the item's properties, and returns the scale and the offset that give reflectance, or None if none do.
    scaling: Callable[[Properties], tuple[float, float] | None] | None = None
    nodata: float | None = None
    #: Regular expressions for the assets and bands that are left out, as they are from a downloaded product.
    left_out: tuple[str, ...] = ()
    #: The property that says whether the declared offset has already been taken off the pixels. False may be untrue.
    offset_flag: str = ""
    #: The names that its bands take beside the items of another sensor, which has other colours under their own names.
    other_names: Mapping[str, str] = field(default_factory=dict)

    def leaves_out(self, *names: str) -> bool:
        """Return whether a band that has these names is left out."""
        return any(re.search(pattern, name, re.I) for pattern in self.left_out for name in names)


def _by_baseline(properties: Properties) -> tuple[float, float]:
    """Return Sentinel-2's scaling, which has an offset from processing baseline 04.00 on."""
    baseline = str(properties.get("s2:processing_baseline") or properties.get("processing:version"))
    has_offset = re.fullmatch(r"\d\d?\.\d\d?", baseline) and float(baseline) >= 4
    return 1e-4, -0.1 if has_offset else 0.0


def _by_sun(properties: Properties) -> tuple[float, float] | None:
    """Return the scaling of Level 1 from Landsat 8 and 9, which is the same for all scenes but for the sun's height."""
    height = math.sin(math.radians(float(properties.get("view:sun_elevation") or 0)))
    return (2e-5 / height, -0.1 / height) if height > 0 else None


#: An item takes each fact from the first row that matches it and has that fact. What the rows leave out adds up.
COLLECTIONS = (
    # NASA's Harmonized Landsat and Sentinel-2.
    Collection("hls2?l30", OLI, other_names={"B05": "B8A", "B06": "B11", "B07": "B12"}),
    Collection("hls2?s30", MSI),
    Collection("hls2?[ls]30", scaling=lambda _: (1e-4, 0.0), nodata=-9999),
    # Digital Earth Australia. Its NBAR repeats its NBART without the terrain correction.
    Collection(r"\bga(ls|s2)\w*ard", scaling=lambda _: (1e-4, 0.0), nodata=-999, left_out=("^nbar_",)),
    Collection("sentinel2", MSI, _by_baseline, 0, offset_flag="earthsearch:boa_offset_applied"),
    # Landsat's panchromatic, cirrus and thermal bands are left out.
    Collection("landsat[89]|hls2?l30", OLI, left_out=(r"(?<![a-z])(pan(chromatic)?|cirrus|b0?[89]|b1[01])$",)),
    Collection("^(?!.*mss).*landsat[457]", TM, left_out=(r"(?<![a-z])(pan(chromatic)?|b0?8|b0?6(_vcid_.)?)$",)),
    Collection(r"landsat.*\bl2s[pr]\b", scaling=lambda _: (2.75e-5, -0.2), nodata=0),
    Collection(r"landsat[89].*\bl1(tp|gt|gs)\b", scaling=_by_sun, nodata=0),
    # Each older scene of Level 1 has gains of its own, which only its metadata file holds.
    Collection(r"landsat.*\bl1(tp|gt|gs)\b", scaling=lambda _: None, nodata=0),
)


def _description(entry: dict[str, Any]) -> str:
    """Return the `name_key` of each thing that tells what kind of item this is, joined by spaces."""
    properties = entry["properties"]
    told = [properties.get(name) for name in ("platform", "constellation", "instruments", "landsat:correction")]
    return " ".join(name_key(str(each)) for each in (entry.get("collection"), *told) if each)


def collection_of(entry: dict[str, Any]) -> Collection:
    """Return all that the table knows of this STAC item."""
    description = _description(entry)
    rows = [row for row in COLLECTIONS if re.search(row.pattern, description)]
    blank = Collection()
    facts = {}
    for name in (each.name for each in fields(Collection)):
        given = (getattr(row, name) for row in rows if getattr(row, name) != getattr(blank, name))
        facts[name] = next(given, getattr(blank, name))
    return Collection(**facts | {"left_out": tuple(pattern for row in rows for pattern in row.left_out)})
