"""Satellite products, as they are downloaded."""

import shutil
from dataclasses import replace

import numpy as np
import pytest
from gis_support import read_raster, write_raster, xy
from products import CLOUD, CUBE, landsat, sentinel

from sgl_engine import SglError, load_training
from sgl_engine.cli import main
from sgl_engine.gis.inputs import RasterInput
from sgl_engine.gis.rasters.raster import Raster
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
    assert main(command) == 0
    assert "masked by the product's" in capsys.readouterr().err
    classes = read_raster(files.output)
    np.testing.assert_array_equal(classes == 0, CLOUD)
    assert (classes == files.truth)[~CLOUD].mean() > 0.85
    assert main([*command, "--no-cloud-mask"]) == 0
    assert read_raster(files.output).all()


def test_the_vrt_has_names_wavelengths_and_reflectance(files):
    files.run(OpenJob(str(sentinel(files.folder, "L2A")), files.path("s.vrt")))
    raster = Raster(RasterInput(files.path("s.vrt")))
    values = read_raster(files.path("s.vrt"))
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
    for product, cause in ((scene, "none of its spectral bands"), (files.scene, "not a product of a known sensor")):
        with pytest.raises(SglError, match=cause):
            files.run(OpenJob(str(product), files.path("s.vrt")))


def level_1(folder, elevation):
    """The same area under another sun."""
    scene = landsat(folder)
    for number, band in enumerate(sorted(scene.glob("*_SR_B*"))):
        write_raster(band, (5000 + 8 * CUBE[:, :, number] * np.sin(np.radians(elevation))).astype("u2"))
    (metadata,) = scene.glob("*_MTL.txt")
    text = metadata.read_text().replace("2.75e-05", "2e-05").replace("-0.2", "-0.1")
    metadata.write_text(f'PROCESSING_LEVEL = "L1TP"\nSUN_ELEVATION = {elevation}\n{text}')
    return scene


def test_level_1_is_corrected_for_the_sun_but_not_for_an_earlier_releases_training(files):
    def accuracy(scene):
        assert main(["apply", files.path("t.sgl"), str(scene), "-o", files.output, "--match", "as-is", "-q"]) == 0
        return (read_raster(files.output) == files.truth)[~CLOUD].mean()

    low = level_1(files.folder / "low", 25)
    high = level_1(files.folder / "high", 70)
    files.classify(str(high), training=files.path("t.sgl"))
    assert accuracy(low) > 0.98
    files.classify(str(level_1(files.folder / "as 0.2.0 read it", 25)), training=files.path("t.sgl"))
    training = load_training(files.path("t.sgl"))
    sine = np.sin(np.radians(25))
    statistics = training.statistics
    statistics = replace(statistics, mean=statistics.mean * sine, deviation=statistics.deviation * sine)
    older = {"spectra": training.spectra * sine, "scene_pixels": training.scene_pixels * sine}
    replace(training, statistics=statistics, former_scaling=True, **older).save(files.path("t.sgl"))
    assert accuracy(low) > 0.98


def test_landsats_gaps_are_named(files):
    scene = level_1(files.folder, 60)
    (metadata,) = scene.glob("*_MTL.txt")
    write_raster(scene / "saturated.TIF", (0b110 * CLOUD).astype("u2"))
    text = metadata.read_text().replace("MULT_BAND_4 = 2e-05", "MULT_BAND_4 = NULL")
    metadata.write_text(f'{text}\nFILE_NAME_QUALITY_L1_RADIOMETRIC_SATURATION = "saturated.TIF"')
    next(scene.glob("*_B5.TIF")).unlink()
    files.classify(str(scene))
    for cause in ("files are missing: B5", "no scale: B4", "About 8% of the scene is saturated in B2, B3"):
        assert any(cause in line for line in files.log.warnings)


def test_sentinel_2_clouds_in_gml_and_files_out_of_their_folders(files):
    safe = sentinel(files.folder, "L1C")
    for path in list(safe.rglob("*.jp2")):
        path.unlink() if "MSK_" in path.name else path.rename(safe / path.name)
    ring = " ".join(f"{x} {y}" for x, y in (xy(6, 12), xy(6, 30), xy(18, 30), xy(18, 12), xy(6, 12)))
    corners = f'<gml:posList srsDimension="2">{ring}</gml:posList>'
    inner = f"<gml:exterior><gml:LinearRing>{corners}</gml:LinearRing></gml:exterior>"
    polygon = f'<gml:Polygon gml:id="OPAQUE.0" srsName="urn:ogc:def:crs:EPSG::32633">{inner}</gml:Polygon>'
    (safe / "MSK_CLOUDS_B00.gml").write_text(f"<eop:Mask><eop:MaskFeature>{polygon}</eop:MaskFeature></eop:Mask>")
    np.testing.assert_array_equal(files.classify(str(safe)) == 0, CLOUD)
    files.run(OpenJob(str(safe), files.path("s.vrt")))
    np.testing.assert_array_equal(files.classify(files.path("s.vrt")) == 0, CLOUD)


def test_metadata_that_is_cut_short_or_lacks_a_scale_is_named(files):
    (manifest,) = (safe := sentinel(files.folder, "L2A")).glob("MTD*")
    manifest.write_text(manifest.read_text()[:300])
    with pytest.raises(SglError, match="MTD_MSIL2A.xml is truncated"):
        files.classify(str(safe))
    manifest.unlink()
    with pytest.raises(SglError, match="metadata file .* is missing"):
        files.classify(str(safe))
    (metadata,) = (scene := landsat(files.folder)).glob("*MTL*")
    metadata.write_text(metadata.read_text().replace("REFLECTANCE_MULT_BAND_2", "OTHER"))
    files.classify(str(scene))
    assert "gives them no scale: B2" in files.log.text
