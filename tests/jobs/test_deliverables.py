"""What a client gets: tables of areas, unclassified pixels, a least area and a new legend."""

from pathlib import Path

import numpy as np
import pytest
from gis_support import points, read_raster, read_vector

from sgl_engine import SglError
from sgl_engine.gis.inputs import RasterInput
from sgl_engine.gis.rasters.class_map import ClassMap
from support import NAMES, make_scene


def test_unsure_pixels_are_unclassified_and_counted(files):
    scene = files.raster(make_scene(noise=900)[0])
    plain = files.classify(scene)
    confidence = files.confidence(scene, min_confidence=0.8, areas=files.path("areas.gpkg"))
    found = read_raster(files.output)
    np.testing.assert_array_equal(found, np.where(confidence < 0.8, 4, plain))
    rows = read_vector(files.path("areas.gpkg"))
    assert [row["class_name"] for row in rows] == ["1", "2", "3", "Unclassified"]
    assert [row["pixels"] for row in rows] == np.bincount(found.ravel())[1:].tolist()
    assert [row["area_ha"] for row in rows] == pytest.approx([0.09 * row["pixels"] for row in rows])
    assert sum(row["share"] for row in rows) == pytest.approx(1)


def test_areas_in_web_mercator_are_true(files):
    at_60_north = files.raster(np.ones((10, 10), "u1"), transform=(0, 200, 0, 8_400_738, 0, -200), crs="EPSG:3857")
    outputs = "--areas", files.path("areas.gpkg"), "--polygons", files.path("polygons.gpkg")
    files.command("clean", at_60_north, "-o", files.output, *outputs)
    for name in ("areas.gpkg", "polygons.gpkg"):
        assert read_vector(files.path(name))[0]["area_ha"] == pytest.approx(100.3, abs=0.2)


def test_the_larger_of_pixels_and_hectares_holds(files):
    image = np.ones((20, 20), "u1")
    image[1:4, 1:4] = image[10:14, 10:14] = 2
    for pixels, hectares, left in ((1, 0.81, 25), (1, 0.82, 16), (17, 0.82, 0)):
        files.command(
            "clean", files.raster(image), "-o", files.output, "--min-pixels", pixels, "--min-hectares", hectares
        )
        assert (read_raster(files.output) == 2).sum() == left
    with pytest.raises(SglError, match="no CRS"):
        files.command("clean", files.raster(image, crs=""), "-o", files.output, "--min-hectares", 1)


def recoded(files, text):
    files.classify(labels=points(files.drawn, values=NAMES))
    Path(files.path("legend.csv")).write_text(text, "utf-8")
    files.command(
        "clean", files.output, "-o", files.path("new.tif"), "--legend", files.path("legend.csv"), "--min-pixels", 1
    )
    return ClassMap(RasterInput(files.path("new.tif")))


@pytest.mark.parametrize(
    ("text", "names", "codes"),
    [
        ("from,to,name\ncrop,10,land\n2,10,", {3: "water", 10: "land"}, [10, 10, 3]),
        ("From;To\nForest;1", {1: "crop", 3: "water"}, [1, 1, 3]),
        ("from,to\n1,2\n2,1", {1: "forest", 2: "crop", 3: "water"}, [2, 1, 3]),
        ("from,to\ncrop,land\nforest,land", {3: "water", 4: "land"}, [4, 4, 3]),
        ("from,to,name\n1,1,land\n2,Land,", {1: "land", 3: "water"}, [1, 1, 3]),
        ("from,to,name\n3,,lake", {1: "crop", 2: "forest", 3: "lake"}, [1, 2, 3]),
        ("from,to\n1,0\n2,300", {0: "crop", 3: "water", 300: "forest"}, [0, 300, 3]),
    ],
)
def test_a_legend_renames_recodes_and_merges(files, text, names, codes):
    assert recoded(files, text).names == names
    np.testing.assert_array_equal(read_raster(files.path("new.tif")), np.take([0, *codes], read_raster(files.output)))


def test_classes_are_merged_before_specks_go(files):
    image = np.ones((20, 20), "u1")
    image[5:7, 5:8] = 2
    image[7:9, 5:8] = 3
    Path(files.path("legend.csv")).write_text("from,to,colour\n3,2,#102030\n7,1,")
    files.command("clean", files.raster(image), "-o", files.output, "--legend", files.path("legend.csv"))
    assert (read_raster(files.output) == 2).sum() == 12
    assert ClassMap(RasterInput(files.output)).colours[2] == "#102030"
    assert files.log.warnings == ["The legend table names classes that the map does not have: 7."]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("old,new\n1,2", 'needs the columns "from" and "to"'),
        ("from,to\n1,2\ncrop,3", "Row 2 .* second for the class crop"),
        ("from,to\n1,2.5", "whole number"),
        ("from,to,colour\n1,2,greenish", "greenish"),
        ("from,to,colour\n1,2,10 20 30 green", "10 20 30 green"),
        ("from,to,colour\n1,2,10 20 300", "10 20 300"),
        ("from,to,name\n1,5,a\n2,5,b", "several names"),
    ],
)
def test_a_bad_legend_is_refused(files, text, cause):
    with pytest.raises(SglError, match=cause):
        recoded(files, text)
