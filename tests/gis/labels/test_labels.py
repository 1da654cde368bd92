"""Labels as people really have them."""

import numpy as np
import pytest
from gis_support import CRS, box, path_through, point, points, write_vector
from osgeo import gdal, ogr, osr

from sgl_engine import SglError
from sgl_engine.gis.grid import Grid
from sgl_engine.gis.inputs import RasterInput
from sgl_engine.gis.labels.shapes import Shapes
from sgl_engine.gis.labels.vector import read_features
from sgl_engine.gis.library import spatial_reference
from sgl_engine.gis.rasters.raster import Raster
from support import NAMES, draw_labels


def in_degrees(features, swap=False):
    transform = osr.CoordinateTransformation(spatial_reference(CRS), spatial_reference("EPSG:4326"))
    moved = [
        (transform.TransformPoint(*ogr.CreateGeometryFromWkt(wkt).GetPoint_2D())[:2], value) for wkt, value in features
    ]
    return [("POINT ({} {})".format(*(place[::-1] if swap else place)), value) for place, value in moved]


def multipoints(files):
    return [
        ("MULTIPOINT (" + ", ".join(wkt[6:] for wkt, _ in points(files.drawn * (files.drawn == code))) + ")", code)
        for code in NAMES
    ]


def test_labels_with_no_crs_get_one_assumption(files):
    files.classify(labels=write_vector(files.folder / "l.shp", in_degrees(points(files.drawn)), "", "ESRI Shapefile"))
    assert "taken as EPSG:4326" in files.log.text
    assert "assuming the raster's" not in files.log.text


SAME = {
    "shapefile": lambda f: write_vector(f.folder / "l.shp", points(f.drawn), driver="ESRI Shapefile"),
    "geojson": lambda f: write_vector(f.folder / "l.geojson", points(f.drawn), driver="GeoJSON"),
    "reversed": lambda f: points(f.drawn)[::-1],
    "degrees": lambda f: f.vector(in_degrees(points(f.drawn)), crs="EPSG:4326"),
    "multipoints": multipoints,
    "z and m": lambda f: [
        (wkt.replace("POINT", "POINT ZM").replace(")", " 5 6)"), value) for wkt, value in points(f.drawn)
    ],
    "tiny polygons": lambda f: [
        (box(r + 0.1, c + 0.1, r + 0.3, c + 0.3), int(f.drawn[r, c])) for r, c in np.argwhere(f.drawn)
    ],
    "reals": lambda f: points(f.drawn, values={1: 1.0, 2: 2.0, 3: 3.0}),
    "numbers as text": lambda f: points(f.drawn, values={1: "1", 2: " 02", 3: "3.0"}),
    "text": lambda f: points(f.drawn, values=NAMES),
    "any script": lambda f: points(f.drawn, values={1: "Äcker", 2: "лес", 3: "水域"}),
}


@pytest.mark.parametrize("kind", SAME)
def test_the_same_labels_give_the_same_map(files, kind):
    expected = files.classify(), files.confidence()
    labels = SAME[kind](files)
    np.testing.assert_array_equal(files.classify(labels=labels), expected[0])
    np.testing.assert_array_equal(files.confidence(labels=labels), expected[1])


def test_labels_with_no_crs_take_the_rasters(files):
    np.testing.assert_array_equal(files.classify(), files.classify(labels=files.vector(points(files.drawn), crs="")))
    assert "Assumed: No CRS in the labels: assuming the raster's, EPSG:32633." in files.log.notes


@pytest.mark.parametrize(
    ("wkt", "pixels"),
    [
        (f"LINESTRING ({path_through((2.5, 1.5), (2.5, 4.5), (3.5, 4.5))})", [(2, 1), (2, 2), (2, 3), (2, 4), (3, 4)]),
        (
            f"CURVEPOLYGON (CIRCULARSTRING ({path_through((5.5, 4.3), (5.5, 6.7), (5.5, 4.3))}))",
            [(4, 5), (5, 4), (5, 5), (5, 6), (6, 5)],
        ),
        (f"POLYGON (({path_through((0, 0), (2, 4), (0, 4), (2, 0), (0, 0))}))", [(0, 0), (0, 3), (1, 0), (1, 3)]),
        (box(-3, 58, 1, 70), [(0, 58), (0, 59)]),
        (f"GEOMETRYCOLLECTION ({point(9, 9)}, {box(1, 1, 2, 2)})", [(1, 1), (9, 9)]),
    ],
    ids=["line", "curve", "bow tie", "half outside", "collection"],
)
def test_geometries(files, runtime, wkt, pixels):
    shapes = Shapes(read_features(files.vector([(wkt, 1)])), Raster(RasterInput(files.scene)).grid, "labels", runtime)
    assert sorted(map(tuple, shapes.dots[:, 2:].tolist())) == pixels


def test_a_huge_polygon_is_thinned_and_does_not_drown_the_points(files, monkeypatch):
    truth = np.ones((300, 400), int)
    truth[:150, 300:] = 2
    truth[150:, 300:] = 3
    spectra = np.array([[900, 500, 700, 300], [800, 600, 700, 400], [700, 500, 900, 300]])
    cube = (spectra[truth - 1] + np.random.default_rng(0).normal(0, 30, (300, 400, 4))).astype("f4")
    monkeypatch.setattr("sgl_engine.gis.labels.placing._MAX_PIXELS", 20_000)
    found = files.classify(files.raster(cube), [(box(0, 0, 300, 300), 1), *points(draw_labels(truth * (truth > 1), 3))])
    assert "1: 1 (10,000 pixels)" in files.log.text
    assert all((found[truth == code] == code).mean() > 0.98 for code in (1, 2, 3))


@pytest.mark.parametrize(
    "codes", [(0, 5, 200), (0, 255, 7), (-3, 0, 4), (22531, 1, 65535), (-32768, 32767, 0), (1, 2, 3_000_000)]
)
def test_codes_are_the_pixel_values(files, codes):
    found = files.classify(labels=points(files.drawn, values=dict(enumerate(codes, 1))))
    assert (found == np.array(codes)[files.truth - 1]).mean() > 0.995
    dataset = gdal.Open(files.output)
    assert dataset.GetRasterBand(1).GetNoDataValue() not in codes


def test_text_among_numbers(files):
    labels = points(files.drawn, values={1: "10", 2: "20", 3: "30"})
    assert np.unique(files.classify(labels=[*labels, (point(1, 1), "NA")])).tolist() == [10, 20, 30]
    files.classify(labels=[*labels, (point(1, 1), "2O")])
    assert "mixes numbers with text (2o)" in files.log.warnings[0]


def test_a_shapefile_that_does_not_declare_its_encoding(files):
    path = write_vector(files.folder / "l.shp", [(point(1, 1), "forXt")], driver="ESRI Shapefile")
    table = files.folder / "l.dbf"
    table.write_bytes(table.read_bytes().replace(b"forXt", "forêt".encode("cp1252")))
    table.with_suffix(".cpg").unlink()
    assert read_features(path, "class", encoding="cp1252").rows[0][2] == "forêt"
    with pytest.raises(SglError, match="--encoding"):
        read_features(path, "class")


def test_spellings_of_one_class(files):
    labels = points(files.drawn, values={1: "crop", 2: "Forest", 3: "water"})
    forests = [i for i, (_, name) in enumerate(labels) if name == "Forest"]
    for i, name in zip(forests, ("forest", "forest ")):
        labels[i] = (labels[i][0], name)
    np.testing.assert_array_equal(files.classify(), files.classify(labels=labels))
    assert 'Assumed: Spellings taken as one class: "Forest" = "forest" = "forest ".' in files.log.notes
    assert "Labels by class: crop: 6, Forest: 6, water: 6." in files.log.notes


def test_skipped_labels_are_counted_by_cause(files):
    files.cube[47, 59] = np.nan
    extra = [
        (point(1, 1), None),
        (point(1, 2), " "),
        (None, "crop"),
        (point(99, 0), "urban"),
        (point(47, 59), "crop"),
        ("POINT EMPTY", "crop"),
    ]
    files.classify(files.raster(files.cube), points(files.drawn, values=NAMES) + extra)
    assert (
        "Labels: 18 of 24 features used; skipped 2 with no class; 2 with no geometry; 1 outside the raster; "
        "1 on nodata or outside the mask."
    ) in files.log.notes
    assert files.log.warnings == ["Classes left with no label, and so not on the map: urban."]


def test_two_classes_on_one_pixel(files):
    rivals = [(point(7, 7), 1), (point(7, 7), 3)]
    expected = files.confidence()
    for order in (rivals, rivals[::-1]):
        np.testing.assert_array_equal(files.confidence(labels=points(files.drawn) + order), expected)
        assert files.log.warnings == ["Left out, because two classes claim them: 1 pixel. Feature ids: 19, 20."]


def test_a_sliver_yields_to_the_polygon_that_covers_its_pixel(files):
    files.classify(labels=[*points(files.drawn), (box(0, 0, 2, 1.8), 1), (box(0, 1.8, 2, 1.9), 2)])
    assert "1 smaller than a pixel that another feature covers" in files.log.text
    assert not files.log.warnings


def test_a_class_with_one_label(files):
    labels = [each for each in points(files.drawn) if each[1] != 3] + points(files.drawn * (files.drawn == 3))[:1]
    assert (files.classify(labels=labels) == files.truth).mean() > 0.97


def test_three_hundred_classes(files):
    random = np.random.default_rng(0)
    truth = np.arange(1, 301).reshape(15, 20).repeat(6, axis=0).repeat(6, axis=1)
    cube = (random.normal(size=(301, 10))[truth] + random.normal(0, 0.05, (90, 120, 10))).astype("f4")
    found = files.classify(files.raster(cube), points(draw_labels(truth, 2)), report=files.path("r.html"))
    assert (found == truth).mean() > 0.97


def test_no_label_on_the_raster(files):
    with pytest.raises(
        SglError, match=r"No label lies.*x 506015 to 506045.*\(EPSG:32633\).*x 500000 to 501800.*\(EPSG:32633\)\.$"
    ):
        files.classify(labels=[(point(0, 200), 1), (point(0, 201), 2)])
    with pytest.raises(SglError, match=r"EPSG:4326.*EPSG:32633.*would fit with x and y swapped"):
        files.classify(labels=files.vector(in_degrees(points(files.drawn), swap=True), crs="EPSG:4326"))
    with pytest.raises(SglError, match=r"No label lies.*EPSG:4326"):  # Metres, declared as degrees.
        files.classify(labels=files.vector(points(files.drawn), crs="EPSG:4326"))


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        (lambda i: 4, r'"class" holds only one class \(4\)'),
        (lambda i: i / 2, r'"class" holds fractional values, such as 0.5'),
        (lambda i: i, r'"class" has a different value in each of its 30 features'),
        (lambda i: None, r'"class" is empty in every feature'),
        (lambda i: i % 2 * 2**40, r'"class" holds codes beyond'),
    ],
)
def test_unusable_fields_are_refused_before_the_scene_is_read(files, values, cause):
    with pytest.raises(SglError, match=cause):
        files.classify(labels=[(point(i, i), values(i)) for i in range(30)])
    assert not files.log.steps


def test_a_few_different_values_may_be_meant(files):
    assert (files.classify(labels=points(draw_labels(files.truth, 1))) == files.truth).mean() > 0.95
    assert "like an id" in files.log.warnings[0]
    assert "Too few labels can be held out" in files.log.warnings[1]


def test_areas_are_in_hectares():
    assert Grid((1, 1), (500_000, 26, 15, 0, 15, -26), CRS).areas_at(0.5, 0.5) == pytest.approx(0.0901)
    assert Grid((1, 1), (0, 100, 0, 0, 0, -100), "EPSG:2263").areas_at(0.5, 0.5) == pytest.approx(
        0.0929, rel=1e-3
    )  # Feet.
    cell = ogr.CreateGeometryFromWkt("POLYGON ((15 47, 15.01 47, 15.01 46.99, 15 46.99, 15 47))")
    cell.Transform(
        osr.CoordinateTransformation(spatial_reference("EPSG:4326"), spatial_reference("EPSG:3035"))
    )  # Equal-area.
    assert Grid((1, 1), (15, 0.01, 0, 47, 0, -0.01), "EPSG:4326").areas_at(0.5, 0.5) == pytest.approx(
        cell.GetArea() / 1e4, rel=1e-4
    )
    assert Grid((1, 1), None, "").area_unit == "pixels"


@pytest.mark.parametrize("as_raster", [False, True])
def test_labels_that_are_thinned_for_the_fit_are_all_kept_on_the_map(files, monkeypatch, as_raster):
    monkeypatch.setattr("sgl_engine.gis.labels.placing._MAX_PIXELS", 150)
    monkeypatch.setattr("sgl_engine.gis.labels.shapes._SMALL_AREA", 100)
    image = np.zeros((48, 60), "u1")
    # Both run across the scene's stripes.
    image[2:22, 3:40] = 1
    image[26:46, 20:57] = 2
    labels = RasterInput(files.raster(image)) if as_raster else [(box(2, 3, 22, 40), 1), (box(26, 20, 46, 57), 2)]
    np.testing.assert_array_equal(files.classify(labels=labels)[image > 0], image[image > 0])


@pytest.mark.parametrize(
    ("usual", "rare", "is_slip"),
    [
        ("tree", "tree.", True),
        ("Forest", "Forrest", True),
        ("water", "wtaer", True),
        ("crop 1", "crop 2", False),
        ("zone A", "zone B", False),
        ("oak", "oat", False),
        ("corn", "corn-notill", False),
    ],
)
def test_a_slip_of_the_hand_is_pointed_out(files, usual, rare, is_slip):
    files.classify(labels=[*points(files.drawn, values={1: usual, 2: "lake", 3: "road"}), (point(0, 0), rare)])
    assert any(f'"{rare}"' in line and f'"{usual}"' in line for line in files.log.warnings) == is_slip
