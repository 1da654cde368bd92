"""The client's folder: what its files are called, and replacing an earlier set of them all at once."""

from __future__ import annotations

import html
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ...addresses import safe_name
from ...errors import Cancelled, SglError
from ...gis.write.staging import Staging, side_files
from ...monitor import Monitor, listed
from ...reports.client import lists_file
from ..specs import DeliverJob

#: What follows the title in the name of each file, by what the file holds. Release 0.4.0 also wrote the last.
ENDINGS = {
    "sheet": " sheet.pdf",
    "project": ".qgz",
    "report": " report.html",
    "map": " map.tif",
    "polygons": " polygons.gpkg",
    "parcels": " parcels.gpkg",
    "areas": " areas.csv",
    "zones": " zones.csv",
    "sample": " sample.gpkg",
    "imagery": " imagery.tif",
    "later_imagery": " later imagery.tif",
    "confidence": " confidence.tif",
    "training": " training.sgl",
    "probability": " probability.tif",
}
_LONGEST_STEM = 100  # In bytes. Windows allows a whole path only 260 characters.
_DEVICES = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.I)


def stem_of(title: str) -> str:
    """Return the title without what a file's name cannot hold, or raise `SglError` if nothing is left."""
    name = re.sub(r"[\x00-\x1f\x7f]", "", safe_name(" ".join(title.split())))
    stem = name.encode("utf-8", "ignore")[:_LONGEST_STEM].decode("utf-8", "ignore").strip(" .")
    if not any(each.isalnum() for each in stem):
        raise SglError("The title needs a letter or a digit, since the files are named after it.")
    return f"{stem}_" if _DEVICES.fullmatch(stem) else stem


def earlier_set(folder: str, title: str) -> list[Path]:
    """Return the files that an earlier hand-over of that title left in the folder. Its report lists them."""
    stem = stem_of(title)
    report = Path(folder, stem + ENDINGS["report"]).absolute()
    try:
        text = html.unescape(report.read_text("utf-8", "replace"))
    except OSError:
        return []
    if "SGL Classifier" not in text:
        return []
    mains = [report, *(report.with_name(stem + each) for each in ENDINGS.values() if lists_file(text, stem + each))]
    return [own for each in mains for own in _with_side_files(each) if own.is_file()]


def _with_side_files(path: Path) -> list[Path]:
    """Return a file of the set, and if it is a layer, its style and the files in which GDAL keeps more of it."""
    return [path, *side_files(path)] if path.suffix in (".tif", ".gpkg") else [path]


def names_for(job: DeliverJob, with_sheet: bool) -> dict[str, str]:
    """Return the name of each file that the job writes, by what it holds."""
    given = {"zones": job.zones, "imagery": job.imagery, "later_imagery": job.later_imagery}
    given |= {"confidence": job.confidence}
    has_answers = job.reference is not None and any(row.value not in (None, "") for row in job.reference.rows)
    kinds = {"report", "areas", *(("map", "polygons") if job.raster else ("parcels",))}
    kinds |= {name for name, value in given.items() if value}
    kinds |= {*["sheet", "project"] * with_sheet, *["sample"] * has_answers, *["training"] * bool(job.training)}
    return {kind: stem_of(job.title) + ending for kind, ending in ENDINGS.items() if kind in kinds}


@contextmanager
def replacing_set(job: DeliverJob, with_sheet: bool, monitor: Monitor) -> Iterator[Path]:
    """Give a hidden folder to write the job's files into, and put them in the place of the earlier set on success."""
    if (job.raster is None) == (job.parcels is None):
        raise SglError("Give either a class raster or an output of Classify Parcels, and not both.")
    if not job.folder:
        raise SglError("The folder's path is empty.")
    folder = Path(job.folder).absolute()
    targets = [folder / name for name in names_for(job, with_sheet).values()]
    earlier = earlier_set(job.folder, job.title)
    if foreign := [
        own.name for each in targets for own in _with_side_files(each) if own.exists() and own not in earlier
    ]:
        raise SglError(
            f"{folder} holds files of the same names that no earlier hand-over's report there lists: "
            f"{listed(foreign)}. Remove them, or choose another title or folder."
        )
    if missing := [path for path in (job.training, job.logo, job.template) if path and not Path(path).is_file()]:
        raise SglError(f"There is no file {missing[0]}.")
    is_new = not folder.exists()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SglError(f"Cannot make the folder {folder}: {error.strerror}.") from error
    try:
        with Staging(map(str, targets), [], monitor, copied=job.inputs, stale=earlier) as staging:
            # It lies within a folder of the staging, so that a later run clears it away if this one is killed.
            scratch = Path(tempfile.mkdtemp(dir=Path(staging.path(str(targets[0]))).parent))
            yield scratch
            for target in targets:
                for file in (each.name for each in _with_side_files(target)):
                    if file == target.name or (scratch / file).exists():
                        os.replace(scratch / file, Path(staging.path(str(target))).with_name(file))
            shutil.rmtree(scratch)
            if monitor.cancelled():
                raise Cancelled
    finally:
        with suppress(OSError):
            if is_new:
                folder.rmdir()  # It goes only if the run has failed, and has left it empty.
