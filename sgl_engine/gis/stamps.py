"""The files behind a raster's name: where they are, and whether they have changed."""

from __future__ import annotations

import os
import re
import zlib
from collections.abc import Iterable
from pathlib import Path

from ..addresses import file_for_gdal, identity, is_remote
from ..errors import SglError

_ARCHIVES = ("/vsizip/", "/vsigzip/", "/vsitar/", "/vsisubfile/")
#: These match the statistics that QGIS and gdalinfo add to a side-car when they only look at a raster, and the elements
#: that are empty without them.
_STATISTICS = re.compile(rb'<MDI key="STATISTICS_.*?</MDI>|<Histograms>.*?</Histograms>', re.S)
_EMPTY_ELEMENT = re.compile(rb"<(Metadata|PAMRasterBand|PAMDataset)\b[^>]*(/>|></\1>)")

#: A file's name, its size, and its time or its checksum.
Stamp = tuple[str, int, int]


def archive_of(name: str) -> Path | None:
    """Return the archive on disk that holds a path such as /vsizip/scenes.zip/a.tif, or None if there is none.

    Archives within archives are followed to the outermost.
    """
    if not name.startswith(_ARCHIVES):
        return None
    while name.startswith(_ARCHIVES):
        name = name.partition(",")[2] if name.startswith("/vsisubfile/") else name.split("/", 2)[2]
        name = name[1:].rpartition("}")[0] if name.startswith("{") else name
    return next((path for path in (Path(name), *Path(name).parents) if path.is_file()), None)


def absolute(name: str) -> str:
    """Return a name for the raster that works from any working folder, even if it is in an archive or a subdataset."""
    if name.startswith(_ARCHIVES[:3]):
        prefix = name[: name.index("/", 1) + 1]
        inner = name.split("/", 2)[2]
        if inner.startswith("{"):
            archive, _, rest = inner[1:].rpartition("}")
            return f"{prefix}{{{absolute(archive)}}}{rest}"
        if inner.startswith(("/vsi", "vsi")) or archive_of(name) is None:
            return prefix + absolute("/" + inner.lstrip("/")) if inner.startswith(("/vsi", "vsi")) else name
        return prefix + Path(os.path.abspath(inner)).as_posix()
    if os.path.exists(name):
        return os.path.abspath(name)
    subdataset = re.fullmatch(r'(\w{2,}:"?)([^":]+)("?:.*)', name)  # A subdataset's name is like NETCDF:"a.nc":b.
    return (
        f"{subdataset[1]}{absolute(subdataset[2])}{subdataset[3]}"
        if subdataset and os.path.exists(subdataset[2])
        else name
    )


def stamps(names: Iterable[str]) -> list[Stamp]:
    """Return a stamp for each of these files that exists, by which a later change can be noticed.

    Overviews and statistics change no pixel, so they do not count.
    """
    found: list[Stamp] = []
    for path in sorted({os.fspath(archive_of(name) or name) for name in names if not name.endswith(".ovr")}):
        if is_remote(path):
            found += _on_server(path)
        if path.endswith(".zarr") and os.path.isdir(path):  # A chunk is replaced by renaming, which its folder notes.
            times = [each.stat().st_mtime_ns for each in os.scandir(path)]
            found.append((path, len(times), max(times, default=0)))
        if not os.path.isfile(path):
            continue
        if not path.endswith(".aux.xml"):
            status = os.stat(path)
            found.append((path, status.st_size, status.st_mtime_ns))
        elif facts := _without_statistics(Path(path).read_bytes()):
            found.append((path, len(facts), zlib.crc32(facts)))
    return found


def _on_server(name: str) -> list[Stamp]:
    """Return a list with the stamp of a file on a server, or [] if the file is not there.

    The stamp holds its size, and a checksum of its time and its version tag, as far as the server gives those.
    """
    from osgeo import gdal  # The plugin uses this module before it knows whether GDAL loads.

    from .library import gdal_errors
    from .servers import ask

    address = file_for_gdal(name)

    def stamp() -> list[Stamp]:
        with gdal_errors(f"Cannot read {name}"):
            if (status := gdal.VSIStatL(address)) is None:
                return []
            headers = gdal.GetFileMetadata(address, "HEADERS") or {}
        tag = next((value for key, value in headers.items() if key.lower() == "etag"), "")
        return [(identity(name), status.size, zlib.crc32(f"{status.mtime} {tag}".encode()))]

    return ask([name], stamp)


def local_stamps(names: Iterable[str]) -> list[Stamp]:
    """Return the stamps of the files that are not on a server, which is cheap enough to do on each click."""
    return stamps(name for name in names if not is_remote(name))


def refuse_changed(before: list[Stamp], now: list[Stamp]) -> None:
    """Raise `SglError` if a file that had a stamp `before` has since changed or gone."""
    if changed := sorted(set(before) - set(now)):
        raise SglError(
            f"{changed[0][0]} has changed during the run, so the result would mix two versions of it. Nothing is "
            "written. Run again once that file is complete."
        )


def _without_statistics(side_car: bytes) -> bytes:
    """Return the XML of an .aux.xml side-car without statistics, histograms and empty elements."""
    facts = re.sub(rb">\s+", b">", _STATISTICS.sub(b"", side_car)).strip()
    while (shorter := _EMPTY_ELEMENT.sub(b"", facts)) != facts:
        facts = shorter
    return facts


def real_path(path: str | os.PathLike[str]) -> str:
    """Return one spelling that all the paths to a file share. The file need not exist."""
    try:
        return os.path.normcase(os.path.realpath(path))
    except OSError:  # Windows cannot follow the links of some paths, as on a RAM disk or when they are very long.
        return os.path.normcase(os.path.abspath(path))
