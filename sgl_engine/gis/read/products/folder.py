"""A product's folder, on disk or in an archive. Names are matched without regard to case."""

from __future__ import annotations

import os
import posixpath
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from osgeo import gdal

from ....errors import SglError
from ...library import gdal_errors

_ARCHIVES = {".zip": "/vsizip/", ".tar": "/vsitar/", ".tgz": "/vsitar/", ".tar.gz": "/vsitar/"}


def gdal_name(path: str) -> str:
    """Absolute, and with forward slashes."""
    return path if path.startswith("/vsi") else Path(os.path.abspath(path)).as_posix()


def archive_root(path: str) -> str:
    """GDAL's name for the inside of an archive, or "" if the path's ending is no archive's."""
    prefix = next((each for ending, each in _ARCHIVES.items() if path.lower().endswith(ending)), "")
    return prefix and prefix + (f"{{{path}}}" if path.startswith("/vsi") else gdal_name(path))


@dataclass(frozen=True)
class Folder:
    #: As GDAL names it.
    root: str

    @cached_property
    def names(self) -> list[str]:
        """Of its files and folders."""
        with gdal_errors(f"Cannot list {self.root}, which may be truncated or damaged"):
            return sorted(set(gdal.ReadDir(self.root) or []) - {".", ".."})

    def all_files(self) -> list[str]:
        """The paths of all that is in it, at any depth."""
        with gdal_errors(f"Cannot list {self.root}"):
            return sorted(self.path_of(name) for name in gdal.ReadDirRecursive(self.root) or [])

    def path_of(self, name: str) -> str:
        return posixpath.join(self.root, name)

    def find(self, pattern: str) -> str:
        """The path of the last file whose whole name matches, which is the newest version. "" if there is none."""
        name = next((each for each in reversed(self.names) if re.fullmatch(pattern, each, re.I)), "")
        return name and self.path_of(name)

    def require(self, pattern: str, called: str) -> str:
        if path := self.find(pattern):
            return path
        raise SglError(f"The product's file {called} is missing from {self.root}. Download or unpack all of it.")


def read_text(path: str) -> str:
    with gdal_errors(f"Cannot read {path}"):
        handle = gdal.VSIFOpenL(path, "rb")
        if handle is None:
            raise RuntimeError("it cannot be opened.")
        try:
            return bytes(gdal.VSIFReadL(1, gdal.VSIStatL(path).size, handle) or b"").decode("utf-8-sig", "replace")
        finally:
            gdal.VSIFCloseL(handle)


def lacks(path: str, field: str) -> SglError:
    """The error for metadata that lacks a field."""
    return SglError(f"{path} has no valid {field}, so it is damaged or of a kind that is not known. Download it again.")


def has_no_grid(path: str, level: str, wanted: str) -> SglError:
    return SglError(f"{path} is {level}, which has no map grid. Download {wanted} in its place.")
