"""Outputs are written in a hidden folder beside their place, and moved in when all are whole."""

from __future__ import annotations

import ctypes
import glob
import os
import shutil
import sys
import tempfile
import zlib
from collections.abc import Iterable, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path

from ...assumptions import Assumption
from ...errors import SglError
from ...monitor import Monitor, Recorder
from ..facts import Facts
from ..stamps import archive_of, local_stamps, real_path, refuse_changed
from ..table_names import split_table, table_name
from .locks import take_lock
from .packages import has_table, put_tables
from .styles import POLYGON_MARK

_SIDECARS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm", ".vat.dbf")
_NO_STYLE = (".html", ".htm", ".sgl", ".csv", ".tsv", ".psv")
_EARLIER = "earlier"
_LOCK = ".lock"
_ROOM_BYTES = 8192
_SHAPEFILE_PARTS = (".dbf", ".shx", ".prj", ".qpj", ".cpg", ".qix", ".sbn", ".sbx")


def _same(first: str | Path, second: str | Path) -> bool:
    """Return whether two paths name the same file, even if that does not exist yet."""
    try:
        return os.path.samefile(first, second)
    except OSError:
        return real_path(first) == real_path(second)


def _clash(first: str, second: str) -> bool:
    """Return whether two outputs are the same file or table, or a file and one of its tables."""
    files, tables = zip(split_table(first), split_table(second))
    return _same(*files) and (not all(tables) or tables[0].lower() == tables[1].lower())


def side_files(layer: Path) -> list[Path]:
    """Return the paths at which a layer's style may lie, and the files in which GDAL keeps more of it."""
    return [layer.with_suffix(".qml"), *(Path(f"{layer}{ending}") for ending in _SIDECARS)]


def _other_owner(old: Path, new: Path | None, target: Path) -> str:
    """Return the kind of another layer that the style file `old` belongs to, or "" if `new` may replace it.

    `new` is the style of `target`. The style of our own polygons gives way to another vector style, and a raster's
    gives way unless the new style is a vector's and the raster is still there.
    """
    text = old.read_bytes()
    is_for_vector = new is not None and b"<renderer-v2" in new.read_bytes()
    if b"<renderer-v2" in text:
        return "" if is_for_vector and POLYGON_MARK.encode() in text else "vector layer"
    namesakes = (each for each in old.parent.iterdir() if each.stem == old.stem and each not in (old, target))
    is_in_use = (
        b"<rasterrenderer" in text and is_for_vector and any(each.suffix not in _SHAPEFILE_PARTS for each in namesakes)
    )
    return "raster" if is_in_use else ""


def _is_held(path: Path) -> bool:
    """Return whether Windows would refuse to move the file because it is open. Other systems move open files."""
    if sys.platform != "win32" or not path.is_file():
        return False
    kernel = ctypes.WinDLL("kernel32", use_last_error=True)
    kernel.CreateFileW.restype = ctypes.c_void_p
    delete = 0x10000
    share_all = 7
    open_existing = 3
    sharing_violation = 32
    handle = kernel.CreateFileW(str(path), delete, share_all, None, open_existing, 0, None)
    if handle == ctypes.c_void_p(-1).value:
        return ctypes.get_last_error() == sharing_violation
    kernel.CloseHandle(ctypes.c_void_p(handle))
    return False


def _is_in_use(folder: Path) -> bool:
    """Return whether another run holds the lock of this staging folder."""
    with suppress(OSError), open(folder / _LOCK, "rb+") as lock:
        return not take_lock(lock)
    return False


def require_room(folder: Path) -> None:
    """Raise `OSError` if the disk is full. Some drivers then leave a file or its side-car cut short, in silence."""
    with tempfile.TemporaryFile(dir=folder, buffering=0) as probe:
        for _ in range(2):  # The first write may only be cut short.
            probe.write(os.urandom(_ROOM_BYTES // 2))


def _on_disk(name: str) -> list[Path]:
    """Return the files behind an input, such as the archive of /vsizip/scenes.zip/a.tif or a shapefile's parts."""
    if archive := archive_of(name):
        return [archive]
    path = Path(split_table(name)[0])
    return [path, *(path.with_suffix(ending) for ending in _SHAPEFILE_PARTS if path.suffix.lower() == ".shp")]


class Staging:
    """A context manager that gives each output a hidden folder, and moves all outputs into place on success.

    On entry it refuses outputs that cannot or must not be written. If the block fails, nothing at the outputs' paths
    has changed. An output may be a table of a GeoPackage. It is written as a file of its own, and is then copied in.
    """

    def __init__(
        self,
        outputs: Iterable[str],
        inputs: Sequence[str],
        monitor: Monitor,
        cog: Iterable[str] = (),
        copied: Iterable[str] = (),
        stale: Iterable[Path] = (),
        is_temporary: bool = False,
    ) -> None:
        """Note the outputs, and the input files that they must not replace.

        The `inputs` are read during the block, and must stay as they are. The `copied` inputs have already been read.
        The `stale` files lie beside the outputs, and go when those come. If an output `is_temporary`, nobody waits for
        it to reach the disk.
        """
        #: The outputs that are wanted as Cloud Optimized GeoTIFFs.
        self.cog = set(cog)
        #: What each output is to record of how it was made.
        self.facts = Facts()
        self._stale = list(stale)
        self._is_temporary = is_temporary
        self._outputs = [path for path in outputs if path]
        self._files = [path for path in self._outputs if not split_table(path)[1]]
        copied = list(copied)
        self._inputs = [file for path in (*inputs, *copied) if path for file in _on_disk(path)]
        self._layers_read = [split_table(name) for name in copied if name]
        self._watched = inputs
        self._stamps = local_stamps(inputs)
        self._locks = ExitStack()
        self._monitor = monitor
        self._folders: dict[str, Path] = {}

    def __enter__(self) -> Staging:
        try:
            for index, output in enumerate(self._outputs):
                if any(_clash(output, other) for other in self._outputs[:index]):
                    raise SglError(f"Two outputs have the same path, {output}.")
                self._folders[output] = self._make_folder(output)
        except BaseException:
            self._discard()
            raise
        return self

    def _refuse_input(self, path: str | Path) -> None:
        """Raise `SglError` if this output path is also one of the inputs."""
        if any(_same(path, source) for source in self._inputs):
            raise SglError(f"The output {path} is also an input. Choose another path.")

    def _make_folder(self, output: str) -> Path:
        """Check that the output can be written, clear up after killed runs, and return a new locked folder for it."""
        path, table = split_table(output)
        if output.startswith("/vsi"):
            raise SglError(f"Cannot write {output}: an output must be an ordinary file.")
        if not table:
            self._refuse_input(output)
        elif has_table(path, table) and any(_clash(output, table_name(*each)) for each in self._layers_read):
            raise SglError(f'The table "{table}" of {path} is also an input. Choose another name.')
        target = Path(path).absolute()
        if target.parent.is_file():
            raise SglError(f"Cannot write {output}: {target.parent} is a file, and not a folder.")
        if target.is_dir():
            raise SglError(f"The output {output} is a folder. Give the name of a file.")
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            raise SglError(f"Cannot replace {output}: it is not a writable file.")
        for file in () if table else (target, *(Path(f"{target}{ending}") for ending in _SIDECARS)):
            if _is_held(file):
                raise SglError(
                    f"Cannot replace {file}: another program has it open. Close it there, or choose another name."
                )
        prefix = f".sgl-partial-{zlib.crc32(os.fsencode(table_name(target.name, table))):08x}-"
        # A folder with this prefix belongs to a run that was killed, or to one that is still at work.
        for leftover in glob.glob(glob.escape(str(target.parent / prefix)) + "*"):
            if _is_in_use(Path(leftover)):
                raise SglError(f"Another run is writing {output}. Wait until it has ended, or choose another name.")
            for earlier in Path(leftover, _EARLIER).glob("*") if not target.exists() else ():
                with suppress(OSError):  # The run was killed between moving the old files out and the new ones in.
                    os.replace(earlier, target.with_name(earlier.name))
            shutil.rmtree(leftover, ignore_errors=True)
        try:
            folder = target.parent / (prefix + os.urandom(4).hex())
            folder.mkdir()
            take_lock(self._locks.enter_context((folder / _LOCK).open("ab")))
        except OSError as error:
            cause = "does not exist" if isinstance(error, FileNotFoundError) else f"is not writable ({error.strerror})"
            raise SglError(f"Cannot write {output}: the folder {target.parent} {cause}.") from error
        return folder

    @property
    def assumptions(self) -> list[Assumption]:
        """The assumptions that the job has made about its input so far. Each output records them."""
        return self._monitor.assumptions if isinstance(self._monitor, Recorder) else []

    def path(self, output: str) -> str:
        """Return the temporary path at which to write `output`. Files written beside it move with it."""
        return str(self._folders[output] / Path(split_table(output)[0]).name)

    def writes(self, style: str, but: str) -> bool:
        """Return whether an output other than `but` would have the .qml file `style` as its style."""
        others = (Path(each) for each in self._files if each != but and Path(each).suffix.lower() not in _NO_STYLE)
        return any(_same(each.with_suffix(".qml"), style) for each in others)

    def __exit__(self, failure: type[BaseException] | None, error: BaseException | None, *_: object) -> None:
        try:
            if failure is None or issubclass(failure, SglError):  # A file that is being replaced may also fail to read.
                refuse_changed(self._stamps, local_stamps(self._watched))
            if failure is None:
                for folder in self._folders.values():
                    require_room(folder)
                moves = [move for output in self._files for move in self._moves(output)]
                places = {place for _, place in moves}
                for place in self._stale:
                    self._refuse_input(place)
                self._put_tables()
                self._commit([*moves, *((None, place) for place in self._stale if place not in places)])
        except OSError as problem:
            error = problem
        finally:
            self._discard()
        if isinstance(error, OSError):
            raise SglError(f"Cannot write {error.filename2 or 'the outputs'}: {error.strerror}.") from error

    def _put_tables(self) -> None:
        """Copy each output that is a table into its GeoPackage. This comes first, as it is the likelier to fail."""
        packages: dict[str, dict[str, Path]] = {}
        for output in self._outputs:
            file, table = split_table(output)
            if table:
                packages.setdefault(os.path.realpath(file), {})[table] = Path(self.path(output))
        for file, tables in packages.items():
            put_tables(file, tables)

    def _moves(self, output: str) -> list[tuple[Path | None, Path]]:
        """Return a pair (new file, its final place) for each of the output's files, the main file first.

        The new file is None where an old file at that place would be stale, and is only to be removed.
        """
        target = Path(output).absolute()
        moves: dict[Path, Path | None] = {target: Path(self.path(output))}
        moves.update({Path(f"{target}{ending}"): None for ending in _SIDECARS})
        if target.suffix.lower() == ".shp":
            moves.update({target.with_suffix(ending): None for ending in _SHAPEFILE_PARTS})
        moves.update(
            {target.with_name(file.name): file for file in self._folders[output].iterdir() if file.name != _LOCK}
        )
        style = target.with_suffix(".qml")
        if style in moves and style.is_file() and (owner := _other_owner(style, moves[style], target)):
            self._monitor.warn(f"{style} is the style of a {owner}, so {target.name} gets no style file.")
            del moves[style]
        for place in moves:
            self._refuse_input(place)
            # The file may be the header of another ENVI file, whose name differs only in its extension.
            if place.exists() and not target.exists() and place != style and not place.name.startswith(target.name):
                raise SglError(
                    f"Writing {output} would replace {place}, which belongs to another file. Choose another name."
                )
        return [(file, place) for place, file in moves.items()]

    def _commit(self, moves: list[tuple[Path | None, Path]]) -> None:
        """Move the new files into their places, and put the old ones back if any move fails."""
        for file, _ in moves:
            if file is not None and not self._is_temporary:
                with open(file, "rb+") as written:  # Some file systems report a full disk only now.
                    os.fsync(written.fileno())
        done: list[tuple[Path, Path]] = []
        try:
            for _, place in moves:  # First all the old files step aside, so that old and new never mix.
                if os.path.lexists(place):
                    aside = self._aside(place)
                    os.replace(place, aside)
                    done.append((place, aside))
            for file, place in moves:
                if file is not None:
                    os.replace(file, place)
                    done.append((file, place))
        except OSError as error:
            raise self._rescue(done, place, error) from error

    def _aside(self, place: Path) -> Path:
        """Return a path on the same disk as `place`, to which the old file there can be moved."""
        folder = next(each for each in self._folders.values() if each.parent == place.parent) / _EARLIER
        folder.mkdir(exist_ok=True)
        return folder / place.name

    def _rescue(self, done: list[tuple[Path, Path]], place: Path, error: OSError) -> SglError:
        """Put the earlier files back, keep the new ones where the user can find them, and return the error to raise."""
        restored = True
        for source, target in reversed(done):
            try:
                os.replace(target, source)
            except OSError:
                restored = False
        kept = []
        self._locks.close()
        for output, folder in self._folders.items():
            with suppress(OSError):
                (folder / _LOCK).unlink()
            with suppress(OSError):
                (folder / _EARLIER).rmdir()
            with suppress(OSError):
                folder = folder.rename(folder.with_name(f"{Path(split_table(output)[0]).name}-new-{folder.name[-8:]}"))
            kept.append(str(folder))
        self._folders = {}
        earlier = (
            "The earlier files are as they were"
            if restored
            else f'Some earlier files are there too, under "{_EARLIER}"'
        )
        return SglError(
            f"Cannot replace {place}: {error.strerror}. The finished result is kept in {', '.join(kept)}. {earlier}."
        )

    def _discard(self) -> None:
        """Release the locks, and remove the staging folders with whatever is left in them."""
        self._locks.close()
        for folder in self._folders.values():
            shutil.rmtree(folder, ignore_errors=True)
