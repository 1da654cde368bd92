"""Specks go, and the legend stays."""

import numpy as np
import pytest
from gis_support import points, read_raster, read_vector
from osgeo import gdal
from scipy import ndimage

from sgl_engine.cli import main
from sgl_engine.gis.inputs import RasterInput
from sgl_engine.gis.rasters.class_map import ClassMap
from sgl_engine.jobs.specs import CleanJob
from support import NAMES


def test_specks_go_and_nodata_names_and_colours_stay(files, monkeypatch):
    monkeypatch.setattr("sgl_engine.jobs.tools.clean._TILE", 20)
    files.classify(labels=points(files.drawn, values=NAMES))
    specked = files.truth.astype("u1")
    truth = files.truth.copy()
    specked[::7, ::5] = specked[::7, ::5] % 3 + 1
    specked[18:22, 17] = 1
    specked[30:33, 3:6] = truth[30:33, 3:6] = 3
    specked[40, 40] = truth[40, 40] = 0
    gdal.Open(files.output, gdal.GA_Update).WriteRaster(0, 0, 60, 48, specked.tobytes())
    assert (
        main(
            ["clean", files.output, "-o", files.path("c.tif"), "--min-pixels", "9", "--polygons", files.path("p.gpkg")]
        )
        == 0
    )
    cleaned = read_raster(files.path("c.tif"))
    assert (cleaned == truth).mean() > 0.99
    assert cleaned[40, 40] == 0
    assert (cleaned[30:33, 3:6] == 3).all()
    patches = {code: np.bincount(ndimage.label(cleaned == code)[0].ravel())[1:] for code in NAMES}
    assert min(map(min, patches.values())) >= 9
    before, after = (ClassMap(RasterInput(path)).legend(list(NAMES)) for path in (files.output, files.path("c.tif")))
    assert before == after
    for code, name in NAMES.items():
        areas = sorted(
            each["area_ha"]
            for each in read_vector(files.path("p.gpkg"))
            if (each["class"], each["class_name"]) == (code, name)
        )
        assert areas == pytest.approx(sorted(0.09 * patches[code]))


def test_codes_of_any_sign_with_no_nodata(files):
    codes = np.array([0, -4, 0, 22531], "i2")[files.truth]
    files.run(CleanJob(RasterInput(files.raster(codes)), 1, files.output))
    np.testing.assert_array_equal(read_raster(files.output), codes)
