"""Rasters as people really have them."""

import gzip
import zipfile
from pathlib import Path

import numpy as np
import pytest
from gis_support import Files, box, need_driver, points, read_raster
from hypothesis import given, settings
from hypothesis import strategies as st
from osgeo import gdal

from sgl_engine import Settings, SglError
from sgl_engine.gis.inputs import RasterInput
from support import draw_labels, make_scene

INSIDE = np.s_[:48, :60]


def bordered(cube, fill):
    return np.pad(cube, ((0, 9), (0, 7), (0, 0)), constant_values=fill)


def assert_same_inside(files, scene, **options):
    """The border is nodata in every output, and has no effect on the rest."""
    expected = files.confidence()
    outputs = {"segments": files.path("s.tif"), "probabilities": files.path("p.tif")}
    found = files.confidence(scene, **outputs, **options)
    np.testing.assert_allclose(found[INSIDE], expected, atol=2e-3)
    for image in (
        np.isfinite(found),
        read_raster(files.output),
        read_raster(outputs["segments"]),
        np.isfinite(read_raster(outputs["probabilities"])).any(axis=2),
    ):
        assert image[INSIDE].all()
        assert np.count_nonzero(image) == 48 * 60


def gzipped_envi(files):
    path = Path(files.raster(files.cube, "packed.bsq", driver="ENVI"))
    path.write_bytes(gzip.compress(path.read_bytes()))
    header = path.with_suffix(".hdr")
    header.write_text(header.read_text() + "file compression = 1\n")
    return str(path)


def zipped(files):
    with zipfile.ZipFile(files.path("scene.zip"), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(files.scene, "inner/scene.tif")
    return f"/vsizip/{files.path('scene.zip')}/inner/scene.tif"


def stacked_vrt(files):
    bands = [files.raster(files.cube[:, :, i].astype("i2" if i % 2 else "f4"), f"b{i}.tif") for i in range(12)]
    gdal.BuildVRT(files.path("stack.vrt"), bands, separate=True).FlushCache()
    return files.path("stack.vrt")


def netcdf_container(files):
    return files.raster(files.cube[:, :, :2], "bands.nc", driver="netCDF")


FORMATS = {
    "tiled": lambda f: f.raster(f.cube, options=["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=32"]),
    "planar": lambda f: f.raster(f.cube, options=["INTERLEAVE=BAND", "COMPRESS=LZW"]),
    "big-endian": lambda f: f.raster(f.cube, options=["ENDIANNESS=BIG"]),
    "cog": lambda f: f.raster(f.cube, driver="COG"),
    **{
        kind: lambda f, kind=kind: f.raster(f.cube, "e.dat", driver="ENVI", options=[f"INTERLEAVE={kind}"])
        for kind in ("BSQ", "BIL", "BIP")
    },
    "gzip": gzipped_envi,
    "zip": zipped,
    "vrt": stacked_vrt,
    **{dtype: lambda f, dtype=dtype: f.raster(f.cube.astype(dtype)) for dtype in ("i2", "u2", "i4", "u4", "f8")},
    "reflectance": lambda f: f.raster(f.cube / np.float32(8192)),
    "scaled": lambda f: f.raster(
        2 * f.cube + 100, edit=lambda d: [d.GetRasterBand(b + 1).SetScale(0.5) for b in range(12)]
    ),
}


@pytest.mark.parametrize("kind", FORMATS)
def test_every_format_and_type_gives_the_same(files, kind, monkeypatch):
    expected = files.confidence()
    monkeypatch.setattr("sgl_engine.gis.rasters.storage.CHUNK_VALUES", 9000)  # Several chunks.
    np.testing.assert_allclose(files.confidence(FORMATS[kind](files)), expected, atol=2e-3)


def test_the_sample_of_a_large_scene_does_not_depend_on_the_layout(files, monkeypatch):
    monkeypatch.setattr("sgl_engine.spectral.sample._MAX_PIXELS", 1500)
    monkeypatch.setattr("sgl_engine.gis.rasters.storage.CHUNK_VALUES", 9000)
    np.testing.assert_array_equal(files.confidence(FORMATS["tiled"](files)), files.confidence())


def test_a_subdataset_is_read_and_so_is_its_container(files):
    container = netcdf_container(files)
    np.testing.assert_array_equal(
        files.classify(f'NETCDF:"{container}":Band2'), files.classify(RasterInput(files.scene, [2]))
    )
    assert (files.classify(container) == files.truth).mean() > 0.98


def test_useless_bands_are_dropped_before_pixels_are_masked(files):
    extra = np.full((48, 60, 25), -9999, np.float32)
    extra[:, :, 20] = 7
    extra[:, :, 21] = np.nan
    extra[:2, :, 22] = files.cube[:2, :, 0]
    extra[:, :, 23:] = np.random.default_rng(0).normal(size=(48, 60, 2))
    path = files.raster(np.dstack([files.cube, extra]), "e.bsq", driver="ENVI", nodata=-9999)
    with open(files.path("e.hdr"), "a") as header:
        header.write("bbl = {" + "1, " * 35 + "0, 0.0}\n")
    Path(path + ".aux.xml").unlink(missing_ok=True)
    np.testing.assert_allclose(files.confidence(), files.confidence(path), atol=2e-3)
    assert (
        "Assumed: Bands: 12 of 37 used; 2 dropped as marked bad (36-37); "
        "22 dropped as empty (13-32, 34-35); 1 dropped "
        "as constant (33)." in files.log.notes
    )


def test_chosen_bands(files):
    np.testing.assert_array_equal(
        files.confidence(RasterInput(files.scene, [2, 5, 6])),
        files.confidence(files.raster(files.cube[:, :, [1, 4, 5]])),
    )
    with pytest.raises(SglError, match="bands 1 to 12, so it has no band 13"):
        files.classify(RasterInput(files.scene, [1, 13]))


@pytest.mark.parametrize("method", ["automatic", "paper"])
@pytest.mark.parametrize("bands", [[0, 0, 3, 3, 5], [1]])
def test_duplicated_and_single_bands(files, bands, method):
    found = files.classify(files.raster(files.cube[:, :, bands]), settings=Settings(method, sigma_l=5))
    assert (found == files.truth).mean() > 0.9


@pytest.mark.parametrize("method", ["automatic", "paper"])
@pytest.mark.parametrize("shape", [(6, 15, 300), (1, 200, 5)])
def test_more_bands_than_pixels_and_one_row(files, shape, method):
    cube, truth = make_scene(*shape)
    found = files.classify(files.raster(cube), points(draw_labels(truth)), settings=Settings(method, sigma_l=5))
    assert (found == truth).mean() > (0.9 if method == "automatic" else 0.4)


@pytest.mark.parametrize(
    ("dtype", "fill", "declared"),
    [
        ("i2", -9999, -9999),
        ("i2", -32768, -32768),
        ("u2", 65535, 65535),
        ("u2", 65535, None),
        ("u2", 0, 0),
        ("f4", -9.22e18, -9.22e18),
        ("f4", np.finfo("f4").min, -3.4e38),
        ("f8", np.finfo("f8").min, np.finfo("f8").min),
        ("f4", np.nan, None),
        ("f4", np.inf, None),
        ("f4", -9999, None),
    ],
)
def test_nodata_values(files, dtype, fill, declared):
    assert_same_inside(files, files.raster(bordered(files.cube.astype(dtype), fill), nodata=declared))


def test_an_undeclared_border_of_zeros(files):
    assert_same_inside(files, files.raster(bordered(files.cube, 0)))
    assert "Assumed: The value 0 covers a connected area, so it is taken as nodata." in files.log.notes


def test_a_black_pixel_inside_is_data(files):
    files.cube[20, 20] = 0
    assert files.classify(files.raster(files.cube)).all()


def test_an_alpha_band(files):
    cube = np.dstack([bordered(files.cube, 1234), bordered(np.full((48, 60, 1), 255), 0)]).astype("u2")
    assert_same_inside(
        files, files.raster(cube, edit=lambda d: d.GetRasterBand(13).SetColorInterpretation(gdal.GCI_AlphaBand))
    )


def test_near_infrared_that_gdal_calls_alpha_is_used(files):
    files.classify(files.raster((files.cube[:, :, :4] / 12).astype("u1"), options=["PHOTOMETRIC=RGB", "ALPHA=YES"]))
    assert "Bands: 4 of 4 used." in files.log.notes


def test_a_mask_band(files):
    def add_mask(dataset):
        dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
        dataset.GetRasterBand(1).GetMaskBand().WriteRaster(0, 0, 60, 48, b"\xff" * (60 * 48))

    assert_same_inside(files, files.raster(bordered(files.cube, 1234), edit=add_mask))


def test_nodata_from_the_layers_properties(files):
    assert_same_inside(
        files, RasterInput(files.raster(bordered(files.cube, 77)), nodata_ranges=[[b, 70, 80] for b in range(1, 13)])
    )


def test_a_mask_layer(files):
    assert_same_inside(files, files.raster(bordered(files.cube, 1234)), mask=[box(-5, -5, 20, 60), box(20, 0, 48, 60)])
    with pytest.raises(SglError, match="No mask polygon lies on the raster"):
        files.classify(mask=[box(100, 100, 120, 120)])


def test_dark_water_at_nodata_zero_is_classified(files):
    cube = files.cube.copy()
    cube[files.truth == 3, 8:] = np.random.default_rng(0).integers(0, 3, ((files.truth == 3).sum(), 4))
    assert (files.classify(files.raster(cube.astype("u2"), nodata=0)) == files.truth).mean() > 0.995


@pytest.mark.parametrize("nodata", [0, -9999])
def test_holes_in_a_band_are_classified(files, nodata):
    files.cube[10:20, 10:40, 3] = files.cube[::7, ::5, 9] = nodata
    assert (files.classify(files.raster(files.cube, nodata=nodata)) == files.truth).mean() > 0.995


@pytest.mark.parametrize("y_sign", [-1, 1])
def test_no_georeference(files, y_sign):
    expected = files.classify()
    labels = files.vector(points(files.drawn, (0, 1, 0, 0, 0, y_sign)), crs="EPSG:4326")
    np.testing.assert_array_equal(files.classify(files.raster(files.cube, transform=None, crs=""), labels), expected)
    assert gdal.Open(files.output).GetGeoTransform(can_return_null=True) is None


@pytest.mark.parametrize(
    ("transform", "crs"),
    [
        ((5e5, 26, 15, 52e5, 15, -26), "EPSG:32633"),
        ((5e5, 30, 0, 52e5, 0, 30), "EPSG:32633"),
        ((15, 3e-4, 0, 47, 0, -3e-4), "EPSG:4326"),
    ],
)
def test_rotated_south_up_and_degrees(files, transform, crs):
    expected = files.classify()
    scene = files.raster(files.cube, transform=transform, crs=crs)
    np.testing.assert_array_equal(
        files.classify(scene, files.vector(points(files.drawn, transform), crs=crs)), expected
    )
    written = gdal.Open(files.output)
    assert written.GetGeoTransform() == transform
    assert written.GetProjection() == gdal.Open(scene).GetProjection()


def cut_short(path):
    Path(path).write_bytes(Path(path).read_bytes()[: Path(path).stat().st_size * 2 // 3])
    return path


def text_file(files, name, text):
    Path(files.path(name)).write_text(text)
    return files.path(name)


_TILES = (  # Opening it makes no request.
    "<GDAL_WMS><Service name='TMS'><ServerUrl>file:///tiles/${z}/${x}/${y}.png</ServerUrl></Service><DataWindow>"
    "<UpperLeftX>0</UpperLeftX><UpperLeftY>1</UpperLeftY><LowerRightX>1</LowerRightX><LowerRightY>0</LowerRightY>"
    "<TileLevel>1</TileLevel><TileCountX>1</TileCountX><TileCountY>1</TileCountY></DataWindow></GDAL_WMS>"
)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda f: f.path("absent.tif"), "Cannot open the raster .*No such file"),
        (lambda f: text_file(f, "notes.tif", "not a raster"), "Cannot open the raster .*not recognized"),
        (lambda f: need_driver("WMS") and text_file(f, "tiles.xml", _TILES), "web layer"),
        (lambda f: f.raster(f.cube.astype("c8")), "complex values"),
        (lambda f: cut_short(f.raster(f.cube)), "truncated"),
        (lambda f: cut_short(f.raster(f.cube, options=["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16"])), "truncated"),
        (lambda f: cut_short(f.raster(f.cube, options=["COMPRESS=DEFLATE"])), "truncated"),
        (lambda f: cut_short(f.raster(f.cube, "e.bsq", driver="ENVI")), "truncated"),
        (lambda f: cut_short(gzipped_envi(f)), "truncated"),
        (lambda f: f.raster(f.cube * 0 - 1, nodata=-1), "no valid pixels"),
        (
            lambda f: f.raster(
                f.cube,
                transform=None,
                edit=lambda d: d.SetGCPs([gdal.GCP(i, i * i, 0, i, i * i) for i in range(4)], ""),
            ),
            "control points",
        ),
    ],
)
def test_unusable_rasters_are_named(files, make, cause):
    with pytest.raises(SglError, match=cause):
        files.classify(make(files))
    assert not Path(files.output).exists()


def test_segments_must_be_on_the_grid(files):
    shifted = files.raster(files.truth.astype("i4"), transform=(500_015, 30, 0, 5_200_000, 0, -30))
    with pytest.raises(SglError, match="not on the scene's grid"):
        files.classify(given=shifted)


def test_too_little_scratch_space_is_refused_at_once(files, monkeypatch):
    monkeypatch.setattr("sgl_engine.execution.runtime._STORE_SHARE", 0)
    monkeypatch.setattr("shutil.disk_usage", lambda _: type("Usage", (), {"free": 1000}))
    with pytest.raises(SglError, match="GB of scratch space"):
        files.classify()
    assert "Reading and reducing the scene" not in dict(files.log.steps)


@settings(max_examples=40)
@given(
    shape=st.tuples(st.integers(1, 40), st.integers(1, 40), st.integers(1, 20)),
    dtype=st.sampled_from(["u1", "i2", "u2", "i4", "f4", "f8"]),
    nodata=st.sampled_from([None, 0, 3, 255]),
    gaps=st.sampled_from([0, 0.3, 1]),
    tiled=st.booleans(),
)
def test_any_file_gives_a_valid_map_or_our_error(tmp_path_factory, shape, dtype, nodata, gaps, tiled):
    files = Files(tmp_path_factory.mktemp("any"))
    random = np.random.default_rng(shape)
    cube = random.integers(1, 9, shape).astype(dtype)
    absent = random.random(shape[:2]) < gaps
    cube[absent] = nodata or 0
    labels = random.integers(1, 4, shape[:2]) * (random.random(shape[:2]) < 0.1)
    try:
        found = files.classify(files.raster(cube, nodata=nodata, options=["TILED=YES"] * tiled), points(labels))
    except SglError:
        assert not Path(files.output).exists()
        return
    assert found.shape == shape[:2]
    assert np.isin(found, labels).all()
    assert nodata is None or not found[absent].any()
    assert nodata == 3 or found[~absent].all()
