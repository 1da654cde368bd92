"""Mocks of a catalogue: STAC items, and their rasters on a server that listens on loopback only."""

import json
from pathlib import Path

import numpy as np
from gis_support import read_raster, write_raster
from osgeo import gdal

from support import make_scene

BANDS = {"B02": 0.49, "B03": 0.56, "B04": 0.665, "B08": 0.842}
DATES = ("2024-04-10", "2024-06-14", "2024-08-19")


def season():
    """Stored values (rows, columns, dates, bands) with a bright cloud on each date, those clouds, and the truth."""
    cube, truth = make_scene()
    values = cube.reshape(*truth.shape, len(DATES), len(BANDS))
    cloudy = np.zeros(values.shape[:3], bool)
    for date in range(len(DATES)):
        cloudy[10 * date : 10 * date + 8, 5:25, date] = True
    return np.where(cloudy[..., None], 9000, values).astype("u2"), cloudy, truth


def stac_items(folder, prefix="", query="", dates=DATES):
    """Items as Earth Search gives them, newest first. Their rasters are written into the folder."""
    values, cloudy, _ = season()
    items = []
    for index, date in enumerate(dates):
        assets = {}
        for band, (name, wavelength) in enumerate(BANDS.items()):
            write_raster(folder / f"{date}_{name}.tif", values[:, :, index, band], nodata=0)
            assets[name] = {
                "eo:bands": [{"name": name, "center_wavelength": wavelength}],
                "raster:bands": [{"scale": 1e-4, "offset": -0.1, "nodata": 0}],
            }
        write_raster(folder / f"{date}_scl.tif", np.where(cloudy[:, :, index], 9, 4).astype("u1"))
        assets["scl"] = {}
        for key, asset in assets.items():
            asset.update(href=f"{prefix}{date}_{key}.tif{query}", type="image/tiff", roles=["data"])
        properties = {"datetime": f"{date}T10:00:00Z", "constellation": "sentinel-2"}
        items.append(
            {"type": "Feature", "stac_version": "1.0.0", "id": date, "properties": properties, "assets": assets}
        )
    return items[::-1]


def save_items(path, items, **more):
    Path(path).write_text(json.dumps({"type": "FeatureCollection", "features": items, **more}))
    return str(path)


def opened(files, product, *more):
    """The copy's values as reflectance, and its bands' names."""
    files.command("open", product, "-o", files.path("copy.tif"), *more)
    dataset = gdal.Open(files.path("copy.tif"))
    bands = [dataset.GetRasterBand(number + 1) for number in range(dataset.RasterCount)]
    stored = read_raster(files.path("copy.tif")).astype(float)
    stored[stored == bands[0].GetNoDataValue()] = np.nan
    scales, offsets = zip(*((band.GetScale() or 1, band.GetOffset() or 0) for band in bands))
    return stored * scales + offsets, [band.GetDescription() for band in bands]
