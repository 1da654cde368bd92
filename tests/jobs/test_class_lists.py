"""One legend for a series of maps."""

import numpy as np
import pytest
from gis_support import points, read_raster
from osgeo import gdal

from sgl_engine import SglError


def classified(files, labels, table):
    (files.folder / "classes.csv").write_text(table)
    files.command("classify", files.scene, labels, "-o", files.output, "--classes", files.path("classes.csv"))
    return read_raster(files.output)


def test_listed_classes_keep_their_codes_and_colours_and_another_comes_after_them(files):
    labels = files.vector(points(files.drawn, values={1: "Wood", 2: "lake", 3: "Road"}))
    plain = files.classify(labels=labels)
    listed = classified(files, labels, "code,name,colour\n30,Lake,#0000ff\n10,Wood,#00ff00\n50,Sand,#ffff00\n")
    np.testing.assert_array_equal(listed, np.array([0, 30, 51, 10])[plain])
    dataset = gdal.Open(files.output)
    assert dataset.GetRasterBand(1).GetColorTable().GetColorEntry(30)[:3] == (0, 0, 255)
    assert dataset.GetRasterBand(1).GetCategoryNames()[30] == "Lake"
    assert "Road (51)" in " ".join(files.log.warnings)


def test_numbered_labels_get_their_names(files):
    np.testing.assert_array_equal(files.classify(), classified(files, files.labels, "code,name\n1,A\n2,B\n3,C\n"))
    dataset = gdal.Open(files.output)
    dataset.GetRasterBand(1).GetMetadata()  # This loads the names.
    assert dataset.GetRasterBand(1).GetCategoryNames()[1:4] == ["A", "B", "C"]


def test_a_table_that_lists_nothing_is_refused(files):
    with pytest.raises(SglError, match="needs a column"):
        classified(files, files.labels, "a,b\n1,2\n")
