"""What an output folder remembers: which scene each map is of, and whether it is up to date."""

from __future__ import annotations

import hashlib
import json
import os
import re
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from ...addresses import identity, safe_name
from ...errors import SglError
from ...gis.stamps import absolute, stamps

LEDGER_FOLDER = ".sgl-apply"
#: The rasters that may lie beside a map, as NAME.confidence.tif and so on.
COMPANIONS = ("confidence", "novelty")
_LONGEST_RECORD = 1 << 20  # Bytes.
_ARCHIVE_ENDINGS = (".tar", ".SAFE")


@dataclass(frozen=True)
class Outcome:
    """One row of the summary."""

    #: By class, in the order of the training's.
    areas: list[float] = field(default_factory=list)
    area_unit: str = ""
    novel_share: float | None = None
    matched: bool | None = None
    warnings: list[str] = field(default_factory=list)
    error: str = ""
    #: The rest of the scene's log.
    notes: list[str] = field(default_factory=list)
    #: Whether an earlier run made the map.
    skipped: bool = False


def digest(*facts: Any) -> str:
    """Return a short hash of the facts."""
    return hashlib.sha256(json.dumps(facts, default=str).encode()).hexdigest()[:16]


def _with_outputs(version: str, outputs: list[str]) -> str:
    """Return a hash of the version and the outputs' sizes and times.

    It leaves out their paths, so that the folder may be moved.
    """
    return digest(version, [stamp[1:] for stamp in stamps(outputs)])


def write_whole(path: Path, data: bytes) -> None:
    """Write a file in one atomic step. After a kill, the file is as it was or complete."""
    partial = path.with_name(f"{path.name}.{os.urandom(4).hex()}.partial")
    partial.write_bytes(data)
    os.replace(partial, path)


@dataclass(frozen=True)
class Entry:
    """One scene's place in the output folder."""

    folder: Path
    name: str
    #: The scene's path, or its address without a signature.
    source: str

    def output(self, kind: str = "") -> str:
        """Return the path of the scene's map, or of its companion of that `kind`."""
        return str(self.folder / f"{self.name}{'.' if kind else ''}{kind}.tif")

    @property
    def work(self) -> Path:
        """The folder of its finished parts."""
        return self.folder / LEDGER_FOLDER / f"{self.name}.parts"

    @property
    def _file(self) -> Path:
        """The path of the scene's record."""
        return self.folder / LEDGER_FOLDER / f"{self.name}.json"

    def _read(self) -> dict[str, Any]:
        """Return the scene's record, which is empty if it is missing or damaged."""
        try:
            with open(self._file, "rb") as file:
                record = json.loads(file.read(_LONGEST_RECORD))
        except (OSError, ValueError, RecursionError):
            return {}
        return record if isinstance(record, dict) else {}

    def claim(self) -> bool:
        """Take the name for this scene, unless it is another's."""
        record = self._read()
        if (owner := record.get("source")) is None:
            write_whole(self._file, json.dumps(self._identity).encode())
        moved_together = self._identity["from_folder"] == record.get("from_folder") != ""
        return owner is None or self.source in (owner, identity(absolute(str(owner)))) or moved_together

    @property
    def _identity(self) -> dict[str, str]:
        """The scene's path, and the same from the output folder, which still holds when both have been moved."""
        same_disk = os.path.exists(self.source) and Path(self.source).anchor == self.folder.anchor
        return {"source": self.source, "from_folder": os.path.relpath(self.source, self.folder) if same_disk else ""}

    @property
    def was_mapped(self) -> bool:
        """Whether any run has finished a map of this scene."""
        return "version" in self._read()

    def finished(self, version: str, outputs: list[str], class_count: int) -> Outcome | None:
        """Return the recorded outcome if the outputs are up to date, or None if not or if the record is damaged."""
        record = self._read()
        if record.get("version") != _with_outputs(version, outputs):
            return None
        with suppress(KeyError, TypeError):
            outcome = Outcome(**{**record["outcome"], "skipped": True})
            figures = [*outcome.areas, outcome.novel_share]
            texts = [outcome.area_unit, *outcome.warnings, *outcome.notes]
            is_whole = len(outcome.areas) == class_count and isinstance(outcome.matched, bool) and outcome.error == ""
            if (
                is_whole
                and all(isinstance(each, float) for each in figures)
                and all(isinstance(each, str) for each in texts)
            ):
                return outcome
        return None

    def finish(self, version: str, outputs: list[str], outcome: Outcome) -> None:
        """Record that the outputs are complete, with their version and outcome."""
        record = {**self._identity, "version": _with_outputs(version, outputs), "outcome": asdict(outcome)}
        write_whole(self._file, json.dumps(record).encode())


def enter_scenes(folder: Path, sources: list[str]) -> list[Entry]:
    """Return an entry with a name for each scene's map.

    One that another scene has, in this run or an earlier one, gets a suffix.
    """
    entries = []
    taken = set[str]()
    try:
        for source in sources:
            stem = _stem(source)
            parent = safe_name(Path(source).parent.name)
            for name in (stem, f"{stem}_{parent}", f"{stem}_{parent}_{digest(source)[:8]}"):
                entry = Entry(folder, name, source)
                files = {entry.output(kind).casefold() for kind in ("", *COMPANIONS)}
                if not files & taken and entry.claim():
                    break
            taken |= files
            entries.append(entry)
    except OSError as error:
        raise SglError(f"Cannot write in {folder}: {error.strerror}.") from error
    return entries


def _stem(source: str) -> str:
    """Return the name that a scene's map gets from its path."""
    path = Path(re.sub(r"#[0-9a-f]{8}$", "", source.split("|")[0]))
    stem = (path.parent if path.name.startswith(("MTD_MSIL", "manifest.")) else path).stem
    stem = re.sub("-(METADATA|SPECTRAL_IMAGE).*", "", stem)
    return safe_name(Path(stem).stem if stem.endswith(_ARCHIVE_ENDINGS) else stem)
