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
    """Return the path as GDAL takes it: absolute, and with forward slashes."""
    path = for_gdal(path)
    return path.rstrip("/") if path.startswith("/vsi") else Path(os.path.abspath(path)).as_posix()


def archive_root(path: str, name: str = "") -> str:
    """Return GDAL's name for the inside of an archive, or "" if the file is no archive.

    That is judged by the ending of `name`, or of `path` if no name is given.
    """
    prefix = next((each for ending, each in _ARCHIVES.items() if (name or path).lower().endswith(ending)), "")
    return prefix and prefix + (f"{{{path}}}" if path.startswith("/vsi") else gdal_name(path))


@dataclass(frozen=True)
class Folder:
    """A folder on disk or in an archive, in which files are found without regard to case."""

    #: The folder's path, as GDAL names it.
    root: str

    @cached_property
    def names(self) -> list[str]:
        """The sorted names of the files and folders directly in this folder."""
        with gdal_errors(f"Cannot list {self.root}, which may be truncated or damaged"):
            return sorted(set(gdal.ReadDir(self.root) or []) - {".", ".."})

    def all_files(self) -> list[str]:
        """Return the paths of everything in the folder, at any depth."""
        with gdal_errors(f"Cannot list {self.root}"):
            return sorted(self.path_of(name) for name in gdal.ReadDirRecursive(self.root) or [])

    def path_of(self, name: str) -> str:
        """Return the path by which GDAL reads the entry with this name."""
        return posixpath.join(self.root, name)

    def find(self, pattern: str) -> str:
        """Return the path of the last file whose whole name matches, which is the newest version, or else ""."""
        name = next((each for each in reversed(self.names) if re.fullmatch(pattern, each, re.I)), "")
        return name and self.path_of(name)

    def require(self, pattern: str, called: str) -> str:
        """Return the path that `find` gives, or raise an `SglError` that says the file `called` is missing."""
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
    """Return whether `root` is a tar archive in which GDAL may have cut a name short.

    That is so if a name fills the 100 letters that a plain header holds.
    """
    return root.startswith("/vsitar/") and any(
        len(path) - len(root) > _PLAIN_TAR_NAME - 1 for path in Folder(root).all_files()
    )


@functools.lru_cache(maxsize=4)
def tar_folders(path: str, changed_at: int) -> list[TarFolder]:
    """Return the folders in a tar archive that hold files, with their full names.

    Listing reads the whole archive, so the answer is kept for as long as the file's time, `changed_at`, stays the same.
    """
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
    """Return the error for a file whose metadata lacks a valid `field`."""
    return SglError(f"{path} has no valid {field}, so it is damaged or of a kind that is not known. Download it again.")


def has_no_grid(path: str, level: str, wanted: str) -> SglError:
    """Return the error for a product whose `level` has no map grid, with advice to download the `wanted` one."""
    return SglError(f"{path} is {level}, which has no map grid. Download {wanted} in its place.")
