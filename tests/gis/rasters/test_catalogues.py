"""STAC items as particular catalogues really give them."""

import numpy as np
import pytest
from catalogue import opened, save_items
from gis_support import TRANSFORM, write_raster
from osgeo import gdal

from sgl_engine.data.bands import Band
from sgl_engine.diagnostics.importance import _band_groups

SHAPE = 20, 30


def image(seed, low=200, high=3000):
    return np.random.default_rng(seed).integers(low, high, SHAPE).astype("i2")


def item(files, name, images, collection="", time="2024-04-10T10:00:00Z", left=0, listed=None, edit=None, **properties):
    """An item with an asset for each image. `listed` has what some of them declare."""
    transform = (TRANSFORM[0] + left * TRANSFORM[1], *TRANSFORM[1:])
    assets = {}
    for key, values in images.items():
        write_raster(files.folder / f"{name}.{key}.tif", values, transform, edit=edit)
        assets[key] = {"href": f"{name}.{key}.tif", "roles": ["data"], **(listed or {}).get(key, {})}
    properties["datetime"] = time
    return {"type": "Feature", "id": name, "collection": collection, "properties": properties, "assets": assets}


def read(files, *items, **more):
    return opened(files, save_items(files.path("items.json"), list(items), **more))


def assumed(files):
    return " ".join(files.log.notes)


@pytest.mark.parametrize("layer", ["oa_fmask", "fmask"])
@pytest.mark.parametrize("last", [1, 5])
def test_australias_fmask_keeps_land_snow_and_water_and_its_angles_are_no_bands(files, layer, last):
    codes = np.resize(np.array([1, 2, 3, 4, last], "u1"), SHAPE)
    images = {"nbart_red": image(0), "nbar_red": image(1), "nbart_panchromatic": image(2), "oa_time_delta": image(3)}
    values, names = read(files, item(files, "a", images | {layer: codes}, "ga_ls8c_ard_3", platform="landsat-8"))
    assert names == ["nbart_red"]
    np.testing.assert_allclose(values.reshape(SHAPE), np.where(np.isin(codes, (2, 3)), np.nan, image(0) / 1e4), 1e-5)


@pytest.mark.parametrize(("low", "offset", "said"), [(200, 0, "too low"), (1100, -0.1, "still have")])
def test_a_false_flag_of_the_offset_is_tested_on_the_pixels(files, low, offset, said):
    listed = {"B02": {"raster:bands": [{"scale": 1e-4, "offset": -0.1}]}}
    flag = {"earthsearch:boa_offset_applied": False}
    values, _ = read(files, item(files, "a", {"B02": image(0, low)}, "sentinel-2-l2a", listed=listed, **flag))
    np.testing.assert_allclose(values.reshape(SHAPE), image(0, low) / 1e4 + offset, atol=1e-6)
    assert said in assumed(files)
    assert "earthsearch:boa_offset_applied" in assumed(files)


def test_the_two_sensors_of_hls_are_mosaicked_by_colour_and_without_heat(files):
    gap = np.where(np.arange(30) < 15, image(0), -9999).astype("i2")
    landsat = item(files, "HLS.L30", {"B04": image(1), "B05": gap, "B09": image(2), "B10": image(3)}, "HLSL30_2.0")
    sentinel = item(files, "HLS.S30", {"B04": image(4), "B05": image(5), "B8A": image(6)}, "HLSS30_2.0")
    assert read(files, landsat)[1] == ["B04", "B05"]
    values, names = read(files, landsat, sentinel)
    bands = dict(zip(names, np.moveaxis(values, 2, 0) * 1e4))
    assert sorted(names) == ["B04", "B05", "B8A"]
    np.testing.assert_allclose(bands["B05"], image(5), 1e-5)
    np.testing.assert_allclose(bands["B8A"], np.where(gap > 0, gap, image(6)), 1e-5)


@pytest.mark.parametrize("key", ["analytic", "visual"])
def test_all_bands_of_a_file_are_read_although_the_item_lists_none(files, key):
    picture = np.dstack([image(seed, 1, 255) for seed in range(3)]).astype("u1")
    np.testing.assert_array_equal(read(files, item(files, "a", {key: picture}))[0], picture)


def test_alpha_is_a_mask_and_no_band(files):
    opaque = np.arange(30) > 4
    stored = np.dstack([*map(image, range(4)), np.broadcast_to(255 * opaque, SHAPE)]).astype("u2")
    tagged = item(
        files, "a", {"data": stored}, edit=lambda own: own.GetRasterBand(5).SetColorInterpretation(gdal.GCI_AlphaBand)
    )
    np.testing.assert_array_equal(read(files, tagged)[0], np.where(opaque[:, None], stored[:, :, :4], np.nan))


@pytest.mark.parametrize("platform", ["LANDSAT_8", "LANDSAT_7"])
def test_landsat_level_1_has_no_pan_and_is_reflectance_or_says_that_it_is_not(files, platform):
    images = {"B4": image(0, 6000, 20000), "B8": image(1), "VZA": image(2)}
    facts = {"platform": platform, "landsat:correction": "L1TP", "view:sun_elevation": 30}
    values, names = read(files, item(files, "a", images, "landsat-c2l1", **facts))
    assert names == ["B4"]
    is_scaled = platform == "LANDSAT_8"
    np.testing.assert_allclose(values.reshape(SHAPE), images["B4"] * 4e-5 - 0.2 if is_scaled else images["B4"], 1e-4)
    assert ("digital numbers" in " ".join(files.log.warnings)) != is_scaled


def test_the_quality_layers_of_modis_are_no_bands_but_a_lone_class_map_is_read(files):
    keys = ["NDVI", "VI_Quality", "pixel_reliability", "composite_day_of_the_year", "rank"]
    classes = {"rank": {"classification:classes": [{"value": 0}]}}
    assert read(files, item(files, "a", dict.fromkeys(keys, image(0)), listed=classes))[1] == ["NDVI"]
    assert read(files, item(files, "a", {"rank": image(0)}, listed=classes))[1] == ["rank"]


def test_any_processing_version_is_taken(files):
    own = item(files, "a", {"B02": image(0)}, "sentinel-2-composite", **{"processing:version": "4.0.2"})
    np.testing.assert_allclose(read(files, own)[0].reshape(SHAPE), image(0) / 1e4, 1e-5)


@pytest.mark.parametrize(
    ("times", "count"),
    [(("10T23:59:53", "11T00:00:08"), 1), (("10T00:10:00", "10T23:55:00"), 2), (("10T00:00:00", "11T00:00:00"), 2)],
)
def test_a_date_is_a_day_by_the_sun(files, times, count):
    found = [
        item(files, f"t{index}", {"red": image(index)}, time=f"2024-04-{time}Z") for index, time in enumerate(times)
    ]
    assert len(read(files, *(each | {"bbox": [150, -34, 151, -33]} for each in found))[1]) == count


def test_neighbours_of_two_days_are_one_date_unless_a_third_relates_them(files):
    west = item(files, "west", {"red": image(0)})
    east = item(files, "east", {"red": image(1)}, time="2024-04-12T10:00:00Z", left=30)
    np.testing.assert_array_equal(read(files, west, east)[0].reshape(20, 60), np.hstack([image(0), image(1)]))
    assert "side by side" in assumed(files)
    assert "side by side" in gdal.Open(files.path("copy.tif")).GetMetadataItem("SGL_READING")
    middle = item(files, "middle", {"red": image(2)}, time="2024-05-12T10:00:00Z", left=15)
    assert len(read(files, west, east, middle)[1]) == 3


@pytest.mark.parametrize("matched", [1, 2])
def test_a_link_to_a_next_page_counts_only_if_items_are_missing(files, matched):
    read(files, item(files, "a", {"red": image(0)}), links=[{"rel": "next"}], numberMatched=matched)
    assert any("page" in each for each in files.log.warnings) == (matched > 1)


def test_the_report_groups_two_landsats_bands_by_colour():
    bands = [Band("2021-04-01 ETM_B3", 660), Band("2021-04-01 ETM_B4", 840)]
    bands += [Band("2021-05-01 OLI_B4", 650), Band("2021-05-01 OLI_B5", 870)]
    assert list(_band_groups(bands, range(4), is_season=True).values()) == [[0, 2], [1, 3]]


def test_each_file_of_several_bands_is_asked_for_its_own(files):
    def describe(dataset):
        for number, name in enumerate(("mean", "std", "max")[: dataset.RasterCount], 1):
            dataset.GetRasterBand(number).SetDescription(name)

    stack = np.dstack([*map(image, range(3))])
    first = item(files, "a", {"vv": stack[:, :, :2], "vh": stack[:, :, :2]}, "radar", edit=describe)
    second = item(files, "b", {"vv": stack, "vh": stack}, "radar", "2024-05-10T10:00:00Z", edit=describe)
    names = [name[11:] for name in read(files, first, second)[1]]
    assert names == [
        "vv mean",
        "vv std",
        "vh mean",
        "vh std",
        "vv mean",
        "vv std",
        "vv max",
        "vh mean",
        "vh std",
        "vh max",
    ]


def test_a_time_in_another_zone_is_taken_as_such(files):
    found = [item(files, f"t{hour}", {"red": image(hour)}, time=f"2024-04-10T{hour}:00:00+12:00") for hour in (11, 13)]
    assert read(files, *(each | {"bbox": [174, -41, 175, -40]} for each in found))[1] == ["red"]
