"""The addresses of files on servers. A signed one holds a secret, which must reach no log, error or output."""

from __future__ import annotations

import hashlib
import re
from pathlib import PurePosixPath
from urllib.parse import parse_qsl, quote, unquote

_CLOUDS = {"s3": "/vsis3/", "gs": "/vsigs/", "az": "/vsiaz/"}
_REMOTE = re.compile(r"/vsi(curl|s3|gs|az|adls|oss|swift|webhdfs)(_streaming)?[/?]|\b(https?|ftp|s3|gs|az)://")
_URL = re.compile(
    r"""\b((?:https?|ftp|s3|gs|az)://)(?:[^\s/"'<>@]{0,999}@)?([^\s"'<>?]*)(\?[^\s"<>}]*[^\s"'<>}.,:;)])?"""
)
_WITH_OPTIONS = re.compile(r"""/vsicurl\?([^\s"'<>]*)""")
#: The parts of a query that Amazon's, Google's, Azure's and other servers' signatures consist of.
_SIGNATURE = re.compile(
    r"x-(amz|goog)-.*|s(ig|[etpvris]|[prd]\w|ip|k\w+|uoid|aoid|cid)|.*(signature|token|key|key-?(pair-)?id|accessid)|expires|policy",
    re.I,
)


def is_remote(name: str) -> bool:
    """Return whether the name is that of a file on a server."""
    return bool(_REMOTE.search(name))


def for_gdal(name: str) -> str:
    """Return the name with the prefix by which GDAL reads parts of a file on a server.

    Given a bare URL, it would fetch all of it.
    """
    # GDAL streams a Zarr store's chunks, and takes a failed one for empty. In this form, it tries again or says so.
    name = re.sub(r'^ZARR:"(?:/vsicurl/)?(https?://[^"?]*)"', _with_options, name)
    scheme, found, rest = name.partition("://")
    if found and scheme in ("http", "https", "ftp"):
        return f"/vsicurl/{name}"
    return _CLOUDS[scheme] + rest if found and scheme in _CLOUDS else name


def file_for_gdal(name: str) -> str:
    """Return `for_gdal` of the file in a name, which may be that of a subdataset, as in NETCDF:"cube.nc":red."""
    return for_gdal(name.split('"')[1] if name.count('"') == 2 else name)


def _with_options(store: re.Match[str]) -> str:
    """Return a Zarr store's address in GDAL's form `/vsicurl?url=`."""
    return f'ZARR:"/vsicurl?url={quote(store[1], safe=":/")}"'


def without_secrets(text: str) -> str:
    """Return the text with every address in it cut short of its query, and without a user's name and password."""
    if "://" not in text and "/vsicurl?" not in text:
        return text
    text = _WITH_OPTIONS.sub(lambda found: "/vsicurl/" + dict(parse_qsl(found[1])).get("url", ""), text)
    return _URL.sub(r"\1\2", text)


def _query(name: str) -> list[tuple[str, str]]:
    """Return the names and values in the query of the first address in the name."""
    url = _URL.search(unquote(name) if "/vsicurl?" in name else name)
    return parse_qsl((url[3] or "?")[1:], True) if url else []


def is_signed(name: str) -> bool:
    """Return whether the name is an address with a signature or a token in its query."""
    return any(_SIGNATURE.fullmatch(key) for key, _ in _query(name))


def identity(name: str) -> str:
    """Return what stays the same when an address is signed anew. Any other query counts by its digest."""
    if not is_remote(name):
        return name
    rest = [each for each in _query(name) if not _SIGNATURE.fullmatch(each[0])]
    return without_secrets(name) + (f"#{hashlib.sha256(repr(rest).encode()).hexdigest()[:8]}" if rest else "")


def file_name(name: str) -> str:
    """Return the last part of a path or an address, to show."""
    return PurePosixPath(without_secrets(name).replace("\\", "/")).name


def safe_name(text: str) -> str:
    """Return the text with "_" for each character that Windows bars from a file's name."""
    return re.sub(r'[<>:"/\\|?*]', "_", text)


def server_of(text: str) -> str:
    """Return the host of the first address in the text, or ""."""
    url = _URL.search(text)
    return url[2].partition("/")[0] if url else ""
