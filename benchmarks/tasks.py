"""Time and peak memory of the other kinds of work and of the hand-over, beside SGL Classify on 34 megapixels."""

from __future__ import annotations

import argparse
import math
import os
import statistics
import tempfile
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr

from .files import create_raster, square, write_labels, write_points, write_rows
from .large_scenes import CASES
from .profiles import Profile
from .protocols import random_pixels
from .scenes import mirrored, print_header, print_row, read_cube, read_truth
from .speed import Usage, measure

_PARCELS = 50_000
_ZONES = 1000
_SCENE = CASES["rgb"][0]


def write_parcels(path: Path, truth: np.ndarray, declared_share: float, count: int = _PARCELS) -> None:
    """Squares with a gap between them. Each has the class at its middle."""
    across = math.ceil(math.sqrt(count))
    side = _SCENE.side / across
    generator = np.random.default_rng(0)
    parcels = []
    for row, column in list(np.ndindex(across, across))[:count]:
        outline = square(_SCENE.grid, row * side, column * side, 0.95 * side)
        code = truth[int((row + 0.5) * side), int((column + 0.5) * side)]
        parcels.append((outline, code if code and generator.random() < declared_share else None))
    write_labels(path, _SCENE.grid.crs, ogr.wkbPolygon, parcels)


def _write_later(path: Path, earlier: Path) -> None:
    """Dimmer and noisy, and in a tenth of the rows the land is that of another place."""
    source = gdal.Open(str(earlier))
    target = create_raster(path, _SCENE.grid, _SCENE.bands, np.uint8, [])
    generator = np.random.default_rng(0)
    for top in range(0, _SCENE.side, 110):
        values = np.moveaxis(source.ReadAsArray(0, top, _SCENE.side, 110), 0, 2)
        values = values if top % 1100 else np.roll(values, 700, axis=1)
        write_rows(target, top, (0.8 * values + generator.uniform(0, 12, values.shape)).astype(np.uint8))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("photograph", type=Path, help="a folder with scene.tif and truth.tif, which are mirrored")
    parser.add_argument("--folder", type=Path, default=Path(tempfile.gettempdir(), "sgl-speed"))
    parser.add_argument("--repeats", type=int, default=3, help="the median is reported (default: %(default)s)")
    parser.add_argument(
        "--pretrained", action="store_true", help="also time pretrained features, once; it needs the model"
    )
    arguments = parser.parse_args()
    gdal.UseExceptions()
    folder = arguments.folder.resolve()
    folder.mkdir(parents=True, exist_ok=True)
    small = read_truth(arguments.photograph / "truth.tif").astype(np.uint8)
    raster, labels = _SCENE.files(folder, read_cube(arguments.photograph / "scene.tif"), small)
    few, register, examples, later = (folder / name for name in ("few.gpkg", "all.gpkg", "examples.gpkg", "later.tif"))
    if not later.exists():
        truth = mirrored(small, _SCENE.grid.shape)
        write_parcels(few, truth, 0.004)
        write_parcels(register, truth, 1)
        write_points(examples, random_pixels(truth * (truth == 1), 10, seed=0), _SCENE.grid)
        write_parcels(folder / "zones.gpkg", truth, 1, _ZONES)
        _write_later(later, raster)

    mapped = folder / "map.tif"
    parcels = {"PARCEL_FIELD": "class", "OUTPUT": folder / "parcels.gpkg"}
    cases: dict[str, tuple[str, dict[str, object]]] = {
        "SGL Classify": ("classify", {"LABELS": labels, "OUTPUT": mapped}),
        "50,000 parcels, 200 known": ("parcels", {"PARCELS": few, **parcels}),
        "50,000 parcels, all declared": ("parcels", {"PARCELS": register, **parcels}),
        "One class": ("find", {"LABELS": examples}),
        "Change": ("change", {"LATER": later}),
        "Change, from what to what": ("change", {"LATER": later, "LABELS": labels}),
    }
    profile = Profile(folder / "profile")
    commands = [
        profile.command(f"sgl:{name}", **{"INPUT": raster, "OUTPUT": folder / "sgl.tif", **own})
        for name, own in cases.values()
    ]
    zones = folder / "zones.gpkg"
    on_the_map = {
        "Tabulate Areas, 1,000 zones": profile.command(
            "sgl:areas", INPUT=mapped, ZONES=zones, OUTPUT=folder / "areas.csv"
        ),
        "QGIS's Zonal Histogram": profile.command(
            "native:zonalhistogram",
            INPUT_RASTER=mapped,
            RASTER_BAND=1,
            INPUT_VECTOR=zones,
            OUTPUT=folder / "zonal.gpkg",
        ),
        "Hand Over": profile.command(
            "sgl:deliver", INPUT=mapped, IMAGERY=raster, TITLE="Map", FOLDER=folder / "client"
        ),
    }
    commands += on_the_map.values()
    rounds = [[measure([each], profile.environment) for each in commands] for _ in range(arguments.repeats)]
    seconds = [statistics.median(run.seconds for run in runs) for runs in zip(*rounds)]
    print_header("job", "seconds", "ratio", "GiB")
    for name, own, runs in zip([*cases, *on_the_map], seconds, zip(*rounds)):
        print_row(name, f"{own:.1f}", f"{own / seconds[0]:.2f}", f"{max(run.gib for run in runs):.2f}")
    if arguments.pretrained:
        _time_pretrained([*commands[0], "--PRETRAINED=true"], profile, rounds[0][0])


def _time_pretrained(command: list[str], profile: Profile, without: Usage) -> None:
    """With no tokens kept, and then again with those of that run."""
    megapixels = _SCENE.side**2 / 1e6
    print_header("pretrained features", "seconds", "ratio", "GiB", "more processor seconds a megapixel")
    with tempfile.TemporaryDirectory() as empty:
        models = os.environ.get("HF_HOME") or os.path.expanduser("~/.cache/huggingface")
        environment = {**profile.environment, "XDG_CACHE_HOME": empty, "HF_HOME": models}
        for name in ("first run", "second run"):
            run = measure([command], environment)
            cost = (run.processor_seconds - without.processor_seconds) / megapixels
            print_row(
                name, f"{run.seconds:.1f}", f"{run.seconds / without.seconds:.2f}", f"{run.gib:.2f}", f"{cost:.1f}"
            )


if __name__ == "__main__":
    main()
