"""Satellite products, as they are downloaded."""

import shutil

import numpy as np
import pytest
from gis_support import read_raster
from products import CLOUD, CUBE, landsat, sentinel

from sgl_engine import SglError
from sgl_engine.cli import main
from sgl_engine.gis.inputs import RasterInput
from sgl_engine.gis.read.raster import Raster
from sgl_engine.jobs.specs import OpenJob

MAKERS = {"L2A": lambda f: sentinel(f, "L2A"), "L1C": lambda f: sentinel(f, "L1C"), "Landsat": landsat}


@pytest.mark.parametrize("form", ["folder", "manifest", "archive"])
@pytest.mark.parametrize("kind", MAKERS)
def test_a_product_is_a_scene(files, capsys, kind, form):
    product = MAKERS[kind](files.folder / "down loads")
    if form == "manifest":
        (product,) = (*product.glob("MTD_*.xml"), *product.glob("*_MTL.txt"))
    elif form == "archive":
        packing = ("tar", product) if kind == "Landsat" else ("zip", product.parent, product.name)
        product = shutil.make_archive(files.path("product"), *packing)
    command = ["classify", str(product), files.labels, "-o", files.output]
    assert main(command) == 0 and "masked by the product's" in capsys.readouterr().err
    classes = read_raster(files.output)
    np.testing.assert_array_equal(classes == 0, CLOUD)
    assert (classes == files.truth)[~CLOUD].mean() > 0.85
    assert main([*command, "--no-cloud-mask"]) == 0 and read_raster(files.output).all()


def test_the_vrt_has_names_wavelengths_and_reflectance(files):
    files.run(OpenJob(str(sentinel(files.folder, "L2A")), files.path("s.vrt")))
    raster, values = Raster(RasterInput(files.path("s.vrt"))), read_raster(files.path("s.vrt"))
    assert raster.facts.names == [f"B0{n}" for n in range(1, 9)] + ["B8A", "B09", "B11", "B12"]
    assert (raster.facts.wavelengths[3], raster.facts.scales[3], raster.facts.offsets[3]) == (
        665,
        1e-4,
        pytest.approx(-0.1),
    )
    np.testing.assert_array_equal(values[:, :, 1], CUBE[:, :, 1])
    np.testing.assert_array_equal(values[1::2, 1::2, -1], CUBE[::2, ::2, -1])
    files.run(OpenJob(str(landsat(files.folder)), files.path("l.vrt")))
    raster = Raster(RasterInput(files.path("l.vrt")))
    assert (raster.shape[2], raster.facts.scales[0], raster.facts.offsets[0], raster.facts.wavelengths[4]) == (
        7,
        2.75e-5,
        -0.2,
        865,
    )


def test_what_is_no_whole_product_is_named(files):
    scene = landsat(files.folder)
    for band in scene.glob("*_SR_*"):
        band.unlink()
    for product, cause in ((scene, "none of its spectral bands"), (files.scene, "neither a Sentinel-2 product")):
        with pytest.raises(SglError, match=cause):
            files.run(OpenJob(str(product), files.path("s.vrt")))
