"""Several dates as one scene: STAC items, data cubes and stacks."""

import re
from pathlib import Path

import numpy as np
import pytest
from catalogue import BANDS, DATES, opened, save_items, season, stac_items
from gis_support import CRS, TRANSFORM, need_driver, points, read_raster, xy
from osgeo import gdal

import sgl_engine
from sgl_engine import SglError
from sgl_engine.gis.library import spatial_reference
from support import draw_labels


def reflectance():
    values, cloudy, _ = season()
    return np.where(cloudy[..., None], np.nan, values * 1e-4 - 0.1).reshape(48, 60, -1)


def test_items_are_a_season_in_which_each_date_has_its_own_clouds(files):
    values, names = opened(files, save_items(files.path("items.json"), stac_items(files.folder)))
    np.testing.assert_allclose(values, reflectance(), atol=1e-5)
    assert [name[:14] for name in names] == [f"{date} {band}" for date in DATES for band in BANDS]
    assert (files.classify(files.path("items.json")) == files.truth).mean() > 0.98


def test_a_further_page_is_mentioned(files):
    links = [{"rel": "next", "href": "page2.json"}]
    files.classify(save_items(files.path("items.json"), stac_items(files.folder), links=links))
    assert "page" in " ".join(files.log.warnings)


def test_too_many_dates_are_refused_at_once(files):
    item = stac_items(files.folder)[0]
    days = np.datetime64("2023-01-01") + np.arange(101)
    items = [item | {"id": str(day), "properties": {"datetime": f"{day}T00:00:00Z"}} for day in days]
    with pytest.raises(SglError, match="The limits are 100"):
        files.classify(save_items(files.path("items.json"), items))


@pytest.mark.parametrize(("driver", "name"), [("netCDF", "cube.nc"), ("Zarr", "cube.zarr")])
def test_a_cube_with_y_rising(files, driver, name):
    values, cloudy, _ = season()
    dataset = need_driver(driver).CreateMultiDimensional(files.path(name))
    root = dataset.GetRootGroup()
    real = gdal.ExtendedDataType.Create(gdal.GDT_Float64)
    days = (np.array(DATES, "M8[D]") - np.datetime64("2024-01-01")).astype(float)
    axes = {
        "t": days,
        "y": TRANSFORM[3] - 30 * (np.arange(48)[::-1] + 0.5),
        "x": TRANSFORM[0] + 30 * (np.arange(60) + 0.5),
    }
    dimensions = [root.CreateDimension(axis, None, None, len(steps)) for axis, steps in axes.items()]
    images = dict(zip(BANDS, values.transpose(3, 2, 0, 1) * 1e-4 - 0.1), SCL=np.where(cloudy, 9, 4).transpose(2, 0, 1))
    for key, data in (axes | images).items():
        array = root.CreateMDArray(key, [dimensions[list(axes).index(key)]] if key in axes else dimensions, real)
        own = [key] if key in axes else list(axes)
        if driver == "Zarr":  # As xarray names the dimensions.
            array.CreateAttribute("_ARRAY_DIMENSIONS", [len(own)], gdal.ExtendedDataType.CreateString()).Write(own)
        if key == "t":
            array.SetUnit("days since 2024-01-01")
        elif key in images:
            array.SetSpatialRef(spatial_reference(CRS))
        array.Write(np.ascontiguousarray(data if key in axes else data[:, ::-1], float).tobytes())
    del array, dimensions, root, dataset
    found, names = opened(files, files.path(name))
    np.testing.assert_allclose(found, reflectance(), atol=1e-5)
    assert names[4].startswith("2024-06-14 B02")
    assert gdal.Open(files.path("copy.tif")).GetGeoTransform() == TRANSFORM


def test_an_array_with_a_time_dimension():
    xarray = pytest.importorskip("xarray")
    values, cloudy, truth = season()
    variables = {name: (("y", "x", "time"), values[..., index]) for index, name in enumerate(BANDS)}
    cube = xarray.Dataset(
        variables | {"SCL": (("y", "x", "time"), np.where(cloudy, 9, 4))}, {"time": np.array(DATES, "M8[ns]")}
    )
    result = sgl_engine.prepare(cube).classify(draw_labels(truth))
    assert (result.classes == truth).mean() > 0.98
    assert [band.name for band in result.training.bands][3:5] == ["2024-04-10 B08", "2024-06-14 B02"]


def test_a_training_is_paired_by_the_time_of_year(files):
    files.classify(save_items(files.path("a.json"), stac_items(files.folder)), training=files.path("t.sgl"))
    next_year = stac_items(files.folder, dates=("2025-04-15", "2025-06-09", "2025-08-21"))
    files.command("apply", files.path("t.sgl"), save_items(files.path("b.json"), next_year), "-o", files.output)
    assert "paired by the time of year" in files.log.text
    assert (read_raster(files.output) == files.truth).mean() > 0.97
    winter = save_items(files.path("c.json"), stac_items(files.folder, dates=("2025-12-01", "2025-12-20")))
    with pytest.raises(SglError, match="seasons differ too much"):
        files.command("apply", files.path("t.sgl"), winter, "-o", files.output)


def test_an_extent_crops_the_outputs_and_counts_the_labels_outside(files):
    (west, south) = xy(40, 10)
    (east, north) = xy(4, 55)
    files.command("classify", files.scene, files.labels, "-o", files.output, f"--extent={west},{east},{south},{north}")
    assert gdal.Open(files.output).GetGeoTransform() == (west, 30, 0, north, 0, -30)
    assert (read_raster(files.output) == files.truth[4:40, 10:55]).mean() > 0.97
    assert f"{18 - np.count_nonzero(files.drawn[4:40, 10:55])} outside the raster" in files.log.text


def test_the_report_says_which_date_matters(files):
    values = np.random.default_rng(0).normal(2000, 30, (48, 60, 3, 2))
    values[:, :, 1, 0] += 300 * files.truth

    def name(dataset):
        for index, (date, band) in enumerate((date, band) for date in DATES for band in ("B04", "B08")):
            dataset.GetRasterBand(index + 1).SetDescription(f"{date} {band}")

    scene = files.raster(values.reshape(48, 60, 6).astype("f4"), edit=name)
    files.classify(scene, points(draw_labels(files.truth, 20)), report=files.path("report.html"))
    text = re.sub(r"<[^>]*>\s*", " ", Path(files.path("report.html")).read_text("utf-8"))
    losses = {key: int(loss) for key, loss in re.findall(r"(\S+) +\d+% +(-?\d+) points", text)}
    assert [key for key, loss in losses.items() if loss > 25] == ["2024-06-14", "B04"]
    assert len(losses) == 5
    assert "hardest to tell apart" in text


def test_a_date_that_is_all_cloud_counts_as_lacking(files):
    items = save_items(files.path("items.json"), stac_items(files.folder))
    files.classify(items, training=files.path("t.sgl"))
    files.raster(np.full((48, 60), 9, "u1"), "2024-06-14_scl.tif")
    files.command("apply", files.path("t.sgl"), items, "-o", files.output)
    assert files.results["NOVEL_SHARE"] < 0.25
    assert "nearly all cloud or nodata here: 2024-06-14" in files.log.text


def test_two_sensors_of_one_day_are_not_mosaicked_by_name_alone(files):
    first, second = stac_items(files.folder)[:2]
    second["properties"] = {"datetime": first["properties"]["datetime"]}
    second["assets"]["B08"]["eo:bands"][0]["center_wavelength"] = 0.705
    assert len(opened(files, save_items(files.path("items.json"), [first, second]))[1]) == 5


@pytest.mark.parametrize("times", [list(DATES), [1, 2, 3]])
def test_each_step_of_a_cube_has_its_own_clouds_whatever_its_time_is(files, times):
    xarray = pytest.importorskip("xarray")
    pytest.importorskip("netCDF4")
    need_driver("netCDF")
    values, cloudy, _ = season()
    images = dict(
        zip(BANDS, values.transpose(3, 2, 0, 1).astype("f4")),
        SCL=np.where(cloudy, 9, 4).transpose(2, 0, 1).astype("u1"),
    )
    axes = {"time": times, "y": -np.arange(48.0), "x": np.arange(60.0)}
    xarray.Dataset({name: (list(axes), image) for name, image in images.items()}, axes).to_netcdf(files.path("cube.nc"))
    found = opened(files, files.path("cube.nc"))[0]
    assert np.isnan(found).sum() == len(BANDS) * cloudy.sum()
    assert np.nanmax(found) < 9000


def fmask_classes(cloudy, truth):
    """(rows, columns, dates) as the Fmask program writes them. One class is water, which is no cloud."""
    return np.where(cloudy, 4, (truth == 3)[:, :, None]).astype("u1")


def test_the_fmask_programs_water_is_kept_in_arrays_and_cubes_and_angles_are_left_out(files):
    xarray = pytest.importorskip("xarray")
    values, cloudy, truth = season()
    images = dict(zip(BANDS, values.transpose(3, 0, 1, 2).astype("f4")), fmask=fmask_classes(cloudy, truth))
    images["AOT"] = np.random.default_rng(0).random(cloudy.shape)
    axes = {"y": -np.arange(48.0), "x": np.arange(60.0), "time": np.array(DATES, "M8[ns]")}
    cube = xarray.Dataset({name: (list(axes), image) for name, image in images.items()}, axes)
    result = sgl_engine.prepare(cube).classify(draw_labels(truth))
    assert (result.classes == truth).mean() > 0.98
    assert len(result.training.bands) == len(BANDS) * len(DATES)
    pytest.importorskip("netCDF4")
    need_driver("netCDF")
    cube.transpose("time", "y", "x").to_netcdf(files.path("cube.nc"))
    np.testing.assert_array_equal(np.isnan(opened(files, files.path("cube.nc"))[0]), np.isnan(reflectance()))


def test_the_fmask_programs_water_is_kept_in_items(files):
    _, cloudy, truth = season()
    items = stac_items(files.folder)
    for item in items:
        index = DATES.index(item["id"])
        layer = fmask_classes(cloudy, truth)[:, :, index]
        item["assets"]["fmask"] = item["assets"].pop("scl") | {"href": files.raster(layer, f"fmask{index}.tif")}
    found = opened(files, save_items(files.path("items.json"), items))[0]
    np.testing.assert_allclose(found, reflectance(), atol=1e-5)


def test_the_fmask_of_hls_is_known_although_its_middle_is_fill(files):
    xarray = pytest.importorskip("xarray")
    pytest.importorskip("netCDF4")
    need_driver("netCDF")
    values, cloudy, _ = season()
    layer = np.where(cloudy, 72, 64).astype("u1")  # Shadow or clear, both with a bit for aerosol.
    layer[22:27] = 255
    images = dict(zip(BANDS, values.transpose(3, 2, 0, 1).astype("f4")), Fmask=layer.transpose(2, 0, 1))
    axes = {"time": np.array(DATES, "M8[ns]"), "y": -np.arange(48.0), "x": np.arange(60.0)}
    xarray.Dataset({name: (list(axes), image) for name, image in images.items()}, axes).to_netcdf(files.path("cube.nc"))
    np.testing.assert_array_equal(np.isnan(opened(files, files.path("cube.nc"))[0][:, :, :: len(BANDS)]), layer != 64)
