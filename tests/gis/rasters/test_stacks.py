"""Scenes in several files, masks and labels as rasters, and bands that are not measurements."""

from pathlib import Path

import numpy as np
import pytest
from gis_support import GPKG_OPENS_AS_RGBA, TRANSFORM, need_driver, need_drivers_for, points, read_raster, xy
from osgeo import gdal, osr

from sgl_engine import SglError
from sgl_engine.cli import main
from sgl_engine.data.windows import Window
from sgl_engine.gis.inputs import MaskRaster, RasterInput
from sgl_engine.gis.library import spatial_reference
from sgl_engine.gis.rasters.raster import Raster
from sgl_engine.jobs.specs import AssessJob
from support import NAMES

COARSE = (500_000, 60, 0, 5_200_000, 0, -60)
ROTATED = (5e5, 26, 15, 52e5, 15, -26)


def doubled(values):
    return values.repeat(2, axis=0).repeat(2, axis=1)


def test_bands_in_separate_files_give_the_map_of_their_stack(files):
    cube = files.cube.astype("u2")
    stack = np.dstack([cube[:, :, :4], doubled(cube[::2, ::2, 4:])])
    more = [files.raster(cube[:, :, 1:4], "fine.tif"), files.raster(cube[::2, ::2, 4:], "coarse.tif", transform=COARSE)]
    found = files.confidence(files.raster(cube[:, :, 0], "first.tif"), more=more)
    assert "Bands: 12 of 12 used." in files.log.notes
    np.testing.assert_allclose(found, files.confidence(files.raster(stack)), atol=1e-4)


@pytest.mark.parametrize("transform", [TRANSFORM, ROTATED])
def test_a_raster_in_another_crs_lands_on_the_grid(files, transform):
    grid = Raster(RasterInput(files.raster(files.cube, transform=transform))).grid
    degrees = (14.98, 5e-5, 0, 46.98, 0, -5e-5)
    (rows, columns) = np.indices((1000, 1400)) + 0.5
    places = files.raster(np.dstack(gdal_places(degrees, rows, columns)), "d.tif", transform=degrees, crs="EPSG:4326")
    found = Raster(RasterInput(places), imagery=True, onto=grid).read(Window(0, 0, 48, 60))[0]
    to_degrees = osr.CoordinateTransformation(spatial_reference(grid.crs), spatial_reference("EPSG:4326"))
    for row, column in ((0, 0), (47, 59), (20, 31)):
        expected = to_degrees.TransformPoint(*xy(row + 0.5, column + 0.5, transform))[:2]
        assert found[row, column] == pytest.approx(expected, abs=5e-5)


def gdal_places(transform, rows, columns):
    return transform[0] + columns * transform[1], transform[3] + rows * transform[5]


def test_nodata_and_transparency_of_a_warped_raster_are_holes(files):
    values = np.dstack([np.full((24, 20, 3), 9), np.full((24, 20), 255)]).astype("u1")
    values[:5, :, 3] = 0
    grid = Raster(RasterInput(files.scene)).grid
    for spec in (
        files.raster(values, "a.tif", transform=COARSE, options=["PHOTOMETRIC=RGB", "ALPHA=YES"]),
        files.raster(values[:, :, :3] * (values[:, :, 3:] > 0), "n.tif", transform=COARSE, nodata=0),
    ):
        found = Raster(RasterInput(spec), imagery=True, onto=grid).read(Window(0, 0, 48, 60))[0]
        assert found.shape[2] == 3
        assert (found[10:, :40] == 9).all()
        assert np.isfinite(found).sum() == 38 * 40 * 3


@pytest.mark.parametrize("role", ["more", "mask_raster", "labels"])
@pytest.mark.parametrize(
    ("transform", "cause"), [((9e5, 60, 0, 52e5, 0, -60), "misses the scene"), (None, "no georeference")]
)
def test_a_raster_that_cannot_be_aligned_is_refused_by_name(files, role, transform, cause):
    path = files.raster(files.truth[::2, ::2].astype("u1"), "stray.tif", transform=transform)
    given = {"more": [path], "mask_raster": MaskRaster(RasterInput(path)), "labels": RasterInput(path)}
    with pytest.raises(SglError, match=rf"stray\.tif .*{cause}"):
        files.classify(**{role: given[role]})


@pytest.mark.parametrize(
    ("values", "clear", "left_out"),
    [
        ("", 0, [1, 200]),
        ("3, 8-10", 4, [3, 8, 9, 10]),
        ("scl", 11, [0, 1, 3, 8, 9, 10]),
        ("QA_PIXEL", 21952, [1, 22280, 23888]),
    ],
)
def test_a_mask_raster(files, values, clear, left_out):
    layer = np.full((24, 30), clear, "u2")
    layer[10, : len(left_out)] = left_out
    mask = MaskRaster(RasterInput(files.raster(layer, transform=COARSE, nodata=0)), values)
    np.testing.assert_array_equal(files.classify(mask_raster=mask) == 0, doubled(layer != clear))


def test_mask_values_that_make_no_sense(files):
    with pytest.raises(SglError, match="not a list such as"):
        files.classify(mask_raster=MaskRaster(RasterInput(files.scene), "cloud"))


@pytest.mark.parametrize("nodata", [None, 255])
def test_labels_as_a_raster(files, nodata):
    expected = files.classify()
    labels = files.raster(
        np.where(files.drawn > 0, files.drawn - bool(nodata), nodata or 0).astype("u1"),
        nodata=nodata,
        edit=lambda d: d.GetRasterBand(1).SetCategoryNames(["Unclassified"] * (not nodata) + list(NAMES.values())),
    )
    assert main(["classify", files.scene, labels, "-o", files.output, "-q"]) == 0
    np.testing.assert_array_equal(read_raster(files.output) + bool(nodata), expected)
    dataset = gdal.Open(files.output)
    assert list(dataset.GetRasterBand(1).GetMetadata().values()) == list(NAMES.values())


def test_a_full_label_raster_is_thinned(files, monkeypatch):
    monkeypatch.setattr("sgl_engine.gis.labels.placing._MAX_PIXELS", 400)
    assert (files.classify(labels=RasterInput(files.raster(files.truth.astype("u1")))) == files.truth).mean() > 0.99
    assert "patches used" in files.log.text


def with_palette(colours):
    def edit(dataset):
        table = gdal.ColorTable()
        for index, colour in enumerate(colours):
            table.SetColorEntry(index, (*map(int, colour), 255))
        dataset.GetRasterBand(1).SetColorTable(table)

    return edit


def test_a_colour_table_is_expanded_and_a_ramp_is_not(files):
    colours, indices = np.unique((files.cube[:, :, :3] // 80 * 6).reshape(-1, 3), axis=0, return_inverse=True)
    order = np.random.default_rng(0).permutation(len(colours))
    paletted = files.raster(
        np.argsort(order)[indices].reshape(48, 60).astype("u1"), "p.tif", edit=with_palette(colours[order])
    )
    found = files.confidence(paletted)
    assert "colour table" in files.log.text
    np.testing.assert_array_equal(
        found, files.confidence(files.raster(colours[indices].reshape(48, 60, 3).astype("u1")))
    )
    grey = (files.cube[:, :, 0] / 12).astype("u1")
    ramp = files.raster(grey, "r.tif", edit=with_palette([(n, 255 - n, n // 2) for n in range(256)]))
    np.testing.assert_array_equal(files.confidence(ramp), files.confidence(files.raster(grey)))


def test_a_band_of_flags_is_left_out_and_a_measurement_of_that_name_is_kept(files):
    def name(dataset):
        dataset.GetRasterBand(13).SetDescription("SCL")
        dataset.GetRasterBand(1).SetDescription("water quality")

    expected = files.confidence()
    scene = files.raster(np.dstack([files.cube, (np.indices((48, 60))[1] // 9).astype("f4")]), edit=name)
    np.testing.assert_array_equal(files.confidence(scene), expected)
    assert "quality flags or classes: band 13 (SCL)" in files.log.text


def test_a_class_map_as_the_scene_is_warned_of(files):
    files.classify()
    assert not files.log.warnings
    for scene in (files.output, files.raster(files.truth.astype("u1"))):
        files.classify(scene, output=files.path("again.tif"))
        assert "is itself a class map" in files.log.warnings[0]


@pytest.mark.parametrize("order", [(0, 1, 2), (0, 2, 1), (2, 0, 1)])
def test_a_cube_is_refused_only_if_gdal_shows_it_from_the_side(files, order):
    cube = np.ascontiguousarray((np.tile(files.cube, 3) + 90 * np.arange(36, dtype="f4")).transpose(order))
    file = need_driver("netCDF").CreateMultiDimensional(files.path("c.nc"))
    axes = [file.GetRootGroup().CreateDimension(f"d{i}", None, None, n) for i, n in enumerate(cube.shape)]
    file.GetRootGroup().CreateMDArray("r", axes, gdal.ExtendedDataType.Create(gdal.GDT_Float32)).Write(cube.tobytes())
    del axes, file
    if order[0] == 2:
        assert Raster(RasterInput(files.path("c.nc"))).shape == (48, 60, 36)
    else:
        with pytest.raises(SglError, match="bands in a later dimension"):
            Raster(RasterInput(files.path("c.nc")))


@pytest.mark.parametrize("suffix", [".sdat", ".asc", ".nc", ".ers", ".gpkg", ".img", ".bsq", ".png"])
def test_a_rotation_is_kept_or_the_format_is_refused(files, suffix):
    need_drivers_for(suffix)
    scene = files.raster(files.cube, transform=ROTATED)
    output = files.path("m" + suffix)
    try:
        files.classify(scene, points(files.drawn, ROTATED), output=output)
    except SglError as error:
        cause = "does not hold Byte" if suffix == ".gpkg" and GPKG_OPENS_AS_RGBA else "rotated grid"
        assert cause in str(error)
        assert not files.log.steps
    else:
        assert gdal.Open(output).GetGeoTransform() == pytest.approx(ROTATED)


@pytest.mark.parametrize("names", [("\ufffd" * 4, "\ufffd" * 3, "x"), ("????", "???", "x"), ("a\x8b", "a\x8c", "x")])
def test_names_that_were_not_decoded_never_merge(files, names):
    with pytest.raises(SglError, match="encoding"):
        files.classify(labels=points(files.drawn, values=dict(enumerate(names, 1))))


def test_unclassified_is_not_truth(files):
    def envi(codes, name):
        path = files.raster(codes.astype("u1"), name, driver="ENVI")
        dataset = gdal.Open(path, gdal.GA_Update)
        dataset.GetRasterBand(1).SetCategoryNames(["Unclassified", *NAMES.values()])
        return RasterInput(path)

    job = AssessJob(envi(np.pad(files.truth[1:], ((1, 0), (0, 0))), "m.dat"), None, envi(files.drawn, "t.dat"))
    assert files.run(job)["COUNT"] == 18


def in_degrees(files):
    to_degrees = osr.CoordinateTransformation(spatial_reference("EPSG:32633"), spatial_reference("EPSG:4326"))
    return [
        (*to_degrees.TransformPoint(*xy(r + 0.5, c + 0.5))[:2], files.drawn[r, c]) for r, c in np.argwhere(files.drawn)
    ]


def test_lon_and_lat_with_no_crs_and_a_kml_with_a_folder_a_class(files, capsys):
    Path(files.path("l.csv")).write_text(
        "lon,lat,class\n" + "".join("{},{},{}\n".format(*p) for p in in_degrees(files))
    )
    mark = "<Placemark><Point><coordinates>{},{}</coordinates></Point></Placemark>"
    folders = (
        f"<Folder><name>{name}</name>{''.join(mark.format(*p) for p in in_degrees(files) if p[2] == code)}</Folder>"
        for code, name in NAMES.items()
    )
    Path(files.path("l.kml")).write_text(f"<kml><Document>{''.join(folders)}</Document></kml>")
    for labels in ("l.csv", "l.kml"):
        code = main(["classify", files.scene, files.path(labels), "-o", files.path("c.tif"), "-q"])
        said = capsys.readouterr().err
        if labels == "l.kml" and not gdal.GetDriverByName("KML"):
            assert code == 1
            assert "this GDAL has no KML driver" in said
        else:
            assert code == 0
            assert ("taken as EPSG:4326" in said) == (labels == "l.csv")
            np.testing.assert_array_equal(read_raster(files.path("c.tif")), files.classify())


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (("x.mat", "labels.gpkg"), "scipy.io.loadmat"),
        (("scene.tif", "x.xlsx"), "Save it as CSV"),
        (("scene.tif", "x.scpx"), "Export it"),
        (("labels.gpkg", "scene.tif"), "is a vector layer"),
        (("scene.tif", "labels.gpkg", "--mask", "scene.tif"), "use --mask-raster"),
    ],
)
def test_a_refusal_says_what_to_do(files, capsys, monkeypatch, arguments, advice):
    monkeypatch.chdir(files.folder)
    for name in ("x.mat", "x.xlsx", "x.scpx"):
        Path(name).write_bytes(b"PK")
    assert main(["classify", *arguments, "-o", files.output]) == 1
    assert advice in capsys.readouterr().err
