"""A product's folder, on disk or in an archive. Names are matched without regard to case."""

from __future__ import annotations

import functools
import os
import posixpath
import re
import tarfile
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from osgeo import gdal

from ....addresses import for_gdal
from ....errors import SglError
from ...library import gdal_errors

_ARCHIVES = {".zip": "/vsizip/", ".tar": "/vsitar/", ".tgz": "/vsitar/", ".tar.gz": "/vsitar/"}
_PLAIN_TAR_NAME = 100


def gdal_name(path: str) -> str:
    """Absolute, and with forward slashes."""
    path = for_gdal(path)
    return path.rstrip("/") if path.startswith("/vsi") else Path(os.path.abspath(path)).as_posix()


def archive_root(path: str, name: str = "") -> str:
    """GDAL's name for the inside of an archive, or "" if the ending of its `name`, or else of its path, is no
    archive's.
    """
    prefix = next((each for ending, each in _ARCHIVES.items() if (name or path).lower().endswith(ending)), "")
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


@dataclass(frozen=True)
class TarFolder(Folder):
    """A folder in a tar archive with long names, which GDAL may cut short. Its files are read by their place."""

    #: Each file's name, and the name by which GDAL reads it.
    members: tuple[tuple[str, str], ...]

    @cached_property
    def names(self) -> list[str]:
        return sorted(dict(self.members))

    def all_files(self) -> list[str]:
        return [path for _, path in self.members]

    def path_of(self, name: str) -> str:
        return dict(self.members).get(name, posixpath.join(self.root, name))


def has_cut_names(root: str) -> bool:
    """Whether `root` is a tar archive in which GDAL has met a name of the 100 letters that a plain header holds."""
    return root.startswith("/vsitar/") and any(
        len(path) - len(root) > _PLAIN_TAR_NAME - 1 for path in Folder(root).all_files()
    )


@functools.lru_cache(maxsize=4)
def tar_folders(path: str, changed_at: int) -> list[TarFolder]:
    """Listing reads the whole archive, so the answer is kept for as long as the file's time stays the same."""
    folders: dict[str, list[tuple[str, str]]] = defaultdict(list)
    data = ("" if path.lower().endswith(".tar") else "/vsigzip/") + gdal_name(path)
    try:
        with tarfile.open(path) as archive:
            for member in (each for each in archive if each.isfile()):
                folder, name = posixpath.split(member.name)
                folders[folder].append((name, f"/vsisubfile/{member.offset_data}_{member.size},{data}"))
    except (tarfile.TarError, EOFError, OSError) as error:
        raise SglError(f"{path} is truncated or damaged ({error}). Download it again.") from error
    return [TarFolder(f"{archive_root(path)}/{folder}", tuple(members)) for folder, members in folders.items()]


def lacks(path: str, field: str) -> SglError:
    """The error for metadata that lacks a field."""
    return SglError(f"{path} has no valid {field}, so it is damaged or of a kind that is not known. Download it again.")


def has_no_grid(path: str, level: str, wanted: str) -> SglError:
    return SglError(f"{path} is {level}, which has no map grid. Download {wanted} in its place.")
