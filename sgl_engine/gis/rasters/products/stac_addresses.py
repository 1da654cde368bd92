"""Where the file of a STAC item's asset is, and whether the item may point there."""

from __future__ import annotations

import os
import re
from typing import Any
from urllib.parse import urljoin

from ....addresses import for_gdal, is_remote
from ....errors import SglError

_SCHEMES = ("http", "https", "s3", "gs", "az")


def address_of(asset: dict[str, Any], entry: dict[str, Any], location: str, called: str) -> str:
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
