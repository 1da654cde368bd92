"""Label files from tools that know nothing of maps."""

import json

import pytest
from gis_support import points, write_vector

from sgl_engine import SglError
from sgl_engine.gis.labels.csv_labels import read_csv_labels


@pytest.mark.parametrize(
    ("text", "in_degrees"),
    [
        ("X,lon,lat,class\n1,10.5,50.5,a\n2,10.6,50.6,b\n", True),
        ("X,Y,lon,lat,class\n4,4,10.5,50.5,a\n9,9,10.6,50.6,b\n", True),
        ("x,y,lon,lat,class\n500100,4100100,10.5,50.5,a\n500200,4100200,10.6,50.6,b\n", False),
    ],
)
def test_row_numbers_called_x_yield_to_real_coordinates(tmp_path, text, in_degrees):
    (tmp_path / "labels.csv").write_text(text)
    assert read_csv_labels(str(tmp_path / "labels.csv"), "class").in_degrees == in_degrees


def test_degrees_of_a_wide_span_are_not_taken_as_pixels(files):
    unplaced = files.raster(files.cube, transform=None, crs="")
    features = points(files.drawn, transform=(5, 0.3, 0, -5, 0, -0.3))
    with pytest.raises(SglError, match="in degrees, but the raster has no georeference"):
        files.classify(unplaced, write_vector(files.folder / "wide.gpkg", features, crs="EPSG:4326"))


@pytest.mark.parametrize(
    "document",
    [
        {"shapes": [{"label": "a", "shape_type": "polygon"}]},
        {"annotations": [{"category_id": 1, "bbox": [1, 2, 3, 4]}]},
    ],
)
def test_annotations_in_pixels_say_what_to_export(files, document):
    (files.folder / "labels.json").write_text(json.dumps(document))
    with pytest.raises(SglError, match="annotations in pixels.*Export them"):
        files.command("classify", files.scene, files.path("labels.json"), "-o", files.output)
