"""Hyperspectral products, as they are downloaded."""

import shutil
import tarfile
from pathlib import Path

import hyperspectral as mocks
import numpy as np
import pytest
from gis_support import CRS, TRANSFORM, read_raster
from hyperspectral import BAD, CIRRUS, CLOUD, FILL, MAKERS, REFLECTANCE, SHADOW, WAVELENGTHS, WITH_CLOUD_LAYERS
from osgeo import gdal

from sgl_engine import SglError
from sgl_engine.cli import main
from sgl_engine.data.windows import Window
from sgl_engine.gis.grid import Grid
from sgl_engine.gis.inputs import RasterInput
from sgl_engine.gis.rasters.listing import list_scenes
from sgl_engine.gis.rasters.raster import Raster
from sgl_engine.jobs.specs import OpenJob

WITH_TEXT_ARRAYS = (mocks.emit, mocks.tanager, mocks.neon)
IS_OLD_GDAL = int(gdal.VersionInfo()) < 3030000
needs_text_arrays = pytest.mark.skipif(IS_OLD_GDAL, reason="GDAL reads arrays of text from 3.3 on")
each_product = pytest.mark.parametrize(
    "maker",
    [pytest.param(each, marks=[needs_text_arrays] * (each in WITH_TEXT_ARRAYS), id=each.__name__) for each in MAKERS],
)


@pytest.fixture
def folder(files):
    (files.folder / "down loads").mkdir()
    return files.folder / "down loads"


def assert_is_the_scene(path, maker, **options):
    raster = Raster(RasterInput(str(path), **options), imagery=True)
    assert raster.grid.matches(Grid((48, 60), TRANSFORM, CRS))
    assert raster.grid.crs
    assert raster.facts.wavelengths == WAVELENGTHS[~BAD].tolist()
    values, mask = raster.read(Window(0, 0, 48, 60))
    clear = (values != raster.nodata[0]).all(axis=2) & (True if mask is None else mask)
    clouded = maker in WITH_CLOUD_LAYERS and options.get("mask_clouds", True)
    np.testing.assert_array_equal(~clear, FILL | (CLOUD | SHADOW | CIRRUS) & clouded)
    reflectance = values * raster.facts.scales + raster.facts.offsets
    np.testing.assert_allclose(reflectance[clear], REFLECTANCE[clear][:, ~BAD], atol=1e-5)
    np.testing.assert_array_equal(raster.read(Window(17, 31, 20, 40))[0], values[17:20, 31:40])


@each_product
def test_every_form_is_the_same_scene(files, folder, maker):
    product = maker(folder)
    inner = [*product.glob("*METADATA*"), *product.glob("*SPECTRAL_IMAGE*")] if product.is_dir() else []
    for form in (product, folder, shutil.make_archive(files.path("order"), "zip", folder), *inner):
        assert_is_the_scene(form, maker)
    assert_is_the_scene(product, maker, mask_clouds=False)


@pytest.mark.parametrize("style", [tarfile.GNU_FORMAT, tarfile.PAX_FORMAT])
@pytest.mark.parametrize("zipped", [True, False])
def test_an_enmap_order_with_names_in_another_case(files, folder, style, zipped):
    product = mocks.enmap(files.folder / "unpacked")
    for path in product.iterdir():
        path.rename(path.with_name(path.name.lower()))
    packed = shutil.make_archive(str(folder / product.name), "zip", product.parent)
    with tarfile.open(order := files.path("dims_op_oc_oc-en_1_1.tar.gz"), "w:gz", format=style) as archive:
        archive.add(
            packed if zipped else product, f"dims_op_oc_oc-en_1_1/ENMAP.HSI.L2A/{product.name}{'.ZIP' * zipped}"
        )
    assert_is_the_scene(order, mocks.enmap)


@each_product
@pytest.mark.parametrize("name", ["layer.vrt", "layer.tif"])
def test_open_gives_a_layer_of_the_good_bands_in_true_colour(files, folder, maker, name):
    (files.folder / "made").mkdir()
    files.run(OpenJob(str(maker(folder)), files.path(f"made/{name}")))
    moved = (files.folder / "made").rename(files.folder / "moved") / name
    assert_is_the_scene(moved, maker)
    assert read_raster(moved).shape[2] == (~BAD).sum()
    assert 'redBand="6" greenBand="4" blueBand="2"' in moved.with_suffix(".qml").read_text()


@each_product
def test_a_product_is_classified_and_batched(files, folder, maker):
    product = str(maker(folder))
    training = files.path("t.sgl")
    assert main(["classify", product, files.labels, "-o", files.output, "--training", training, "-q"]) == 0
    assert (
        main(["apply", training, *map(str, sorted(folder.iterdir())), "--output-folder", files.path("maps"), "-q"]) == 0
    )
    (batched,) = Path(files.path("maps")).glob("*.tif")
    for classes in map(read_raster, (files.output, batched)):
        assert not classes[FILL].any()
        assert (classes == files.truth)[classes > 0].mean() > 0.98


@each_product
def test_a_truncated_product_is_named(files, folder, maker):
    product = maker(folder)
    (file,) = product.glob("*SPECTRAL_IMAGE*") if product.is_dir() else [product]
    file.write_bytes(file.read_bytes()[: file.stat().st_size // 2])
    with pytest.raises(SglError, match="truncated") as raised:
        files.classify(str(product))
    assert file.name in str(raised.value)


@pytest.mark.skipif(not IS_OLD_GDAL, reason="this GDAL reads every product")
@pytest.mark.parametrize("maker", WITH_TEXT_ARRAYS)
def test_an_old_gdal_names_the_version_that_is_needed(files, folder, maker):
    with pytest.raises(SglError, match="needs GDAL 3.3"):
        files.classify(str(maker(folder)))


def without(path, owner, name):
    with pytest.importorskip("h5py").File(path, "a") as file:
        del (file[owner].attrs if name in file[owner].attrs else file[owner])[name]
    return path


def edited(product, old, new):
    (metadata,) = product.glob("*METADATA*")
    metadata.write_text(metadata.read_text().replace(old, new))
    return product


def lacking(product, pattern):
    next((product if product.is_dir() else product.parent).glob(pattern)).unlink()
    return product


def renamed(path, old, new):
    return path.rename(path.with_name(path.name.replace(old, new)))


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda f: lacking(mocks.enmap(f), "*METADATA*"), "METADATA.XML is missing"),
        (lambda f: lacking(mocks.desis(f), "*SPECTRAL*"), "SPECTRAL_IMAGE.TIF is missing"),
        (lambda f: edited(mocks.enmap(f), "GainOfBand", "Gain"), "METADATA.XML has no valid GainOfBand for band 1"),
        (lambda f: edited(mocks.desis(f), "</doc>", ""), "METADATA.XML is truncated"),
        (lambda f: without(mocks.prisma(f), "/", "Epsg_Code"), r"\.he5 has no valid attribute Epsg_Code"),
        (
            lambda f: without(mocks.neon(f), "TEST/Reflectance/Metadata", "Spectral_Data"),
            r"\.h5 has no valid .*Wavelength",
        ),
        pytest.param(
            lambda f: without(mocks.tanager(f), "HDFEOS/GRIDS/HYP", "epsg_code"),
            r"\.h5 has no valid attribute epsg_code",
            marks=needs_text_arrays,
        ),
        (lambda f: mocks.enmap(f, "L1B"), "no map grid. Download Level 2A"),
        (lambda f: renamed(mocks.prisma(f), "L2D", "L2C"), "no map grid. Download Level 2D"),
        (lambda f: renamed(mocks.tanager(f), "ortho", "basic"), "no map grid. Download its ortho_sr"),
        (lambda f: renamed(mocks.emit(f), "RFL", "RFLUNCERT"), "Download the Level 2A file EMIT_L2A_RFL"),
        (lambda f: renamed(mocks.aviris(f), "RFL", "UNC"), "ends in RFL_ORT.nc"),
    ],
)
def test_what_cannot_be_opened_is_named_with_its_cause(files, folder, spoil, cause):
    with pytest.raises(SglError, match=cause):
        files.run(OpenJob(str(spoil(folder)), files.path("layer.vrt")))


@pytest.mark.parametrize(
    ("maker", "name"), [(mocks.enmap, "QUALITY_CLOUDSHADOW"), (mocks.desis, "QUALITY-2"), (mocks.emit, "MASK")]
)
def test_a_missing_cloud_file_is_named(files, folder, maker, name):
    files.classify(str(lacking(maker(folder), f"*{name}*")))
    assert any(name in line and "not masked" in line for line in files.log.warnings)


def test_an_inner_image_or_container_says_what_opens_it(files, folder):
    (image,) = mocks.enmap(folder).glob("*SPECTRAL_IMAGE*")
    for raster in (RasterInput(str(image), is_layer=True), RasterInput(shutil.copy(image, files.folder))):
        assert files.classify(raster)[CLOUD].all()
        assert "Open Satellite Product" in files.log.warnings[0]
    with pytest.raises(SglError, match="Open Satellite Product"):
        files.classify(RasterInput(str(mocks.prisma(folder)), is_layer=True))


def test_each_product_of_an_order_is_a_scene_with_its_masks(files):
    first = mocks.enmap(files.folder)
    with tarfile.open(order := files.path("dims_op_1.tar.gz"), "w:gz") as archive:
        for take in ("DT0000000001", "DT0000000002"):
            for path in first.iterdir():
                archive.add(path, f"dims_op_1/ENMAP.HSI.L2A/{first.name}/{path.name}".replace("DT0000000001", take))
    scenes = list_scenes([order], files.log)
    assert len(scenes) == 2
    assert all(Raster(RasterInput(each)).product.masks for each in scenes)


def test_a_truncated_cloud_layer_is_named(files):
    product = mocks.enmap(files.folder)
    (layer,) = product.glob("*QL_QUALITY_CLOUD_*")
    layer.write_bytes(layer.read_bytes()[:-1500])
    with pytest.raises(SglError, match="QL_QUALITY_CLOUD.*truncated"):
        files.classify(str(product))
