"""What a band is, from its metadata or its file's name, and how a training's bands find their match."""

import numpy as np
import pytest
from gis_support import read_raster
from osgeo import gdal

from sgl_engine import SglError
from sgl_engine.data.bands import MSI, OLI
from sgl_engine.gis.inputs import MaskRaster, RasterInput
from sgl_engine.jobs.specs import ApplyJob, MapOutputs, SceneInput
from sgl_engine.methods.training.resampling import shared_bands
from sgl_engine.methods.tuning.method import TransferTuning
from support import make_scene

TRUTH = make_scene()[1]
CLOUD = (np.indices(TRUTH.shape) < 12).all(axis=0)


def seen_at(wavelengths, seed=0):
    """The tests' scene, with smooth spectra, at those wavelengths."""
    random = np.random.default_rng(seed)
    phase = np.array(wavelengths) / 400 + 2.1 * TRUTH[:, :, None]
    return (
        random.normal(1, 0.03, (*TRUTH.shape, 1)) * (2000 + 500 * np.sin(phase)) + random.normal(0, 20, phase.shape)
    ).astype("f4")


def described(files, cube, name, names=(), wavelengths=()):
    def edit(dataset):
        for number, text in enumerate(names, 1):
            dataset.GetRasterBand(number).SetDescription(text)
        for number, centre in enumerate(wavelengths, 1):
            dataset.GetRasterBand(number).SetMetadata({"wavelength": str(centre)})

    return files.raster(cube, name, edit=edit)


def carried(files, home, away, match="as-is"):
    """The accuracy on the files `away` of a training on the files `home`."""
    home, away = ([each] if isinstance(each, str) else each for each in (home, away))
    files.classify(home[0], more=home[1:], training=files.path("t.sgl"))
    scene = SceneInput(
        RasterInput(away[0]), more=[RasterInput(each) for each in away[1:]], training=files.path("t.sgl"), match=match
    )
    files.run(ApplyJob(scene, None, MapOutputs(files.output)))
    return (read_raster(files.output) == TRUTH).mean()


def loose(files, pattern, sensor, seed=0):
    cube = seen_at([band.wavelength for band in sensor.values()], seed)
    return [files.raster(cube[:, :, index], pattern.format(name)) for index, name in enumerate(sensor)]


def test_loose_files_are_paired_by_their_names_in_any_order(files):
    home = loose(files, "T33TWM_20240830T100559_{}.tif", MSI)
    away = loose(files, "T33TWN_20250101T100559_{}_20m.tif", MSI, 1)
    assert carried(files, home, sorted(away)[::-1]) > 0.98
    assert "13 bands are paired by name" in files.log.text


def test_the_files_names_tell_the_sensor(files):
    home = loose(files, "LC08_L2SP_190027_SR_{}.TIF", OLI)
    away = loose(files, "T33TWM_20240830T100559_{}.tif", MSI, 1)
    assert carried(files, home, away) > 0.98
    assert "7 bands are paired by name and by wavelength" in files.log.text


FINE = np.arange(420, 2400, 15)
COARSE = [band.wavelength for band in MSI.values()]


@pytest.mark.parametrize(
    ("home", "away", "said"),
    [
        (FINE, COARSE, "resampled"),
        (COARSE, FINE, "resampled"),
        (FINE, FINE + 7, "resampled"),
        (FINE, np.delete(FINE, [3, 4, 60]), "lacks band 4 (465 nm), band 5 (480 nm), band 61"),
    ],
)
def test_another_sensor_or_a_few_bands_missing(files, home, away, said):
    scenes = [described(files, seen_at(each, seed), f"{seed}.tif", (), each) for seed, each in enumerate((home, away))]
    assert carried(files, *scenes) > 0.97
    assert said in files.log.text


def test_too_little_overlap_is_refused(files):
    scenes = [described(files, seen_at(each), f"{each[0]}.tif", (), each) for each in (FINE[:40], FINE[39:])]
    with pytest.raises(SglError, match="overlap too little.* 420 to 1005 nm.* 1005 to 2385 nm"):
        carried(files, *scenes)


@pytest.mark.parametrize(("prefix", "pair"), [("SR_", "SR_B1 with SR_B2"), ("", "B1 with B1")])
def test_landsat_7s_names_on_landsat_8(files, prefix, pair):
    cube = seen_at([band.wavelength for band in OLI.values()])
    seven = described(files, cube[:, :, 1:], "7.tif", [f"{prefix}B{n}" for n in (1, 2, 3, 4, 5, 7)])
    accuracy = carried(files, seven, described(files, cube, "8.tif", [f"{prefix}B{n}" for n in range(1, 8)]))
    assert pair in files.log.warnings[0]
    assert ("sensors" if prefix else "Landsat") in files.log.warnings[0]
    assert accuracy > 0.98 or not prefix


def test_a_time_stack_of_another_year_is_paired_in_order(files):
    home, away = (
        described(files, files.cube[:, :, :5], f"{year}.tif", [*(f"ndvi {year}-0{n}" for n in range(4, 8)), "height"])
        for year in (2023, 2024)
    )
    assert carried(files, home, away) > 0.98
    assert "by name and by their order" in files.log.text
    assert not files.log.warnings


def test_sentinel_2s_offset_is_found(files):
    away = files.raster(make_scene(seed=1)[0] + 1000, "away.tif")
    assert carried(files, files.scene, away, "automatic") > 0.98
    assert "by an offset of -1000" in files.log.text


def test_a_coarse_band_first_says_how_to_get_the_finest_grid(files):
    coarse = files.raster(files.cube[::2, ::2, 0], "T33TWM_1_B01.tif", transform=(5e5, 60, 0, 52e5, 0, -60))
    files.classify(coarse, more=[files.raster(files.cube[:, :, 1], "T33TWM_1_B02.tif")])
    assert "T33TWM_1_B02.tif. For a map on the finest grid, give that raster first" in files.log.warnings[0]


def test_a_quality_layer_is_never_a_measurement_wherever_it_stands(files):
    speckle = 64 * np.random.default_rng(0).integers(1, 4, TRUTH.shape).astype("u1")
    quality = files.raster(speckle, "HLS.S30.T33TWM.2024243T100559.v2.0.Fmask.tif")
    expected = files.confidence()
    for first, second in ((quality, files.scene), (files.scene, quality)):
        np.testing.assert_array_equal(files.confidence(first, more=[second]), expected)
        assert "is a quality layer (Fmask)" in files.log.text


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("T33TWM_SCL_20m.tif", np.where(CLOUD, 9, 4)),
        ("HLS.L30.Fmask.tif", np.where(CLOUD, 66, 96)),
        ("scene_fmask.tif", np.where(CLOUD, 4, 3)),
        ("20240830_3B_udm2.tif", np.dstack([~CLOUD, *[0 * CLOUD] * 4, CLOUD, 0 * CLOUD + 90, 0 * CLOUD])),
        ("made_from_scl.tif", CLOUD),
    ],
)
def test_a_mask_is_read_by_its_own_convention(files, name, values):
    mask = MaskRaster(RasterInput(files.raster(values.astype("u1"), name)))
    np.testing.assert_array_equal(files.classify(mask_raster=mask) == 0, CLOUD)


def test_signed_bytes_keep_their_sign_on_another_grid_and_in_a_vrt(files):
    values = np.where(CLOUD[:, :, None], -128, (files.cube - 2000) / 6).astype("i2")
    options = {"options": ["PIXELTYPE=SIGNEDBYTE"]} if int(gdal.VersionInfo()) < 3070000 else {}
    narrow = files.raster(values.astype("i1").view("u1" if options else "i1"), "8.tif", **options)
    signed = gdal.Open(narrow, gdal.GA_Update)
    signed.GetRasterBand(1).SetNoDataValue(-128)
    del signed
    coarse = files.raster(files.cube[::2, ::2, :2], "coarse.tif", transform=(5e5, 60, 0, 52e5, 0, -60))
    found = []
    for path in (narrow, files.raster(values, "16.tif", nodata=-128)):
        gdal.BuildVRT(files.path("mosaic.vrt"), [path]).FlushCache()
        found.append([files.confidence(coarse, more=[path]), files.confidence(files.path("mosaic.vrt"))])
    for first, second in zip(*found):
        np.testing.assert_allclose(first, second, atol=1e-4)


def test_resampling_keeps_the_dates_of_a_stack_apart():
    from_first, from_second = shared_bands([*MSI.values()] * 2, [*OLI.values()] * 2, TransferTuning())
    np.testing.assert_array_equal(from_first[: len(MSI)].any(axis=0), from_second[: len(OLI)].any(axis=0))
    assert not (from_first[: len(MSI)].any(axis=0) & from_first[len(MSI) :].any(axis=0)).any()
