"""Classify Parcels, on files."""

import csv
import re
from pathlib import Path

import numpy as np
import pytest
from gis_support import box, path_through, point, read_vector
from osgeo import gdal, ogr

from sgl_engine import SglError
from support import NAMES, make_scene


def inside_stripes():
    """Small squares that lie within one class, and their classes."""
    truth = make_scene()[1]
    corners = [(row, column) for row in range(0, 45, 6) for column in range(0, 57, 4)]
    return [(box(r, c, r + 3, c + 3), int(truth[r, c])) for r, c in corners if np.ptp(truth[r : r + 3, c : c + 3]) == 0]


def run(files, parcels, *more, output="out.gpkg"):
    path = files.vector(parcels) if isinstance(parcels, list) else parcels
    files.command("parcels", files.scene, path, "-o", files.path(output), *more)
    return read_vector(files.path(output))


def test_declared_classes_are_checked(files):
    parcels = [(wkt, NAMES[code]) for wkt, code in inside_stripes()]
    wanted = [name for _, name in parcels]
    parcels[5] = parcels[5][0], next(name for name in NAMES.values() if name != wanted[5])
    parcels[9] = parcels[9][0], None
    outputs = "--areas", files.path("areas.csv"), "--report", files.path("out.html")
    rows = run(files, parcels, "--parcel-field", "class", *outputs)
    assert [row["sgl_name"] for row in rows] == wanted
    assert [row["class"] for row in rows] == [name for _, name in parcels]
    assert [i for i, row in enumerate(rows) if (row["sgl_doubt"] or 0) > 0.5] == [5]
    assert rows[9]["sgl_doubt"] is None
    assert files.results == {"DOUBTED_PARCELS": 1, "WARNINGS": 0}
    areas = csv.DictReader(Path(files.path("areas.csv")).read_text("utf-8-sig").splitlines())
    assert [float(row["area_ha"]) for row in areas] == pytest.approx([0.81 * wanted.count(n) for n in NAMES.values()])
    assert re.search(r"most doubted.*?<td>6</td>", Path(files.path("out.html")).read_text("utf-8"), re.S)
    assert 'attr="sgl_final"' in Path(files.path("out.qml")).read_text("utf-8")


def test_parcels_of_every_shape_keep_their_own_pixels(files):
    outer, hole = (box(*corners)[9:-1] for corners in ((10, 10, 20, 20), (12, 12, 15, 15)))
    shapes = {
        box(0, 0, 4, 4): 16,
        box(2, 2, 6, 6): 16,
        box(0, 0, 6, 6): 36,
        f"POLYGON ({outer}, {hole})": 91,
        f"MULTIPOLYGON ({box(30, 0, 32, 2)[8:]}, {box(40, 50, 43, 53)[8:]})": 13,
        box(25.1, 25.1, 25.3, 25.3): 1,
        f"POLYGON (({path_through((30, 30), (34.2, 34), (30, 34), (34.2, 30), (30, 30))}))": 8,
        box(46, 58, 60, 70): 4,
        box(100, 100, 110, 110): 0,
        point(3, 3): 0,
        None: 0,
    }
    rows = run(files, [(wkt, 1) for wkt in shapes], "--labels", files.labels)
    assert [row["sgl_pixels"] for row in rows] == list(shapes.values())
    assert [row["sgl_class"] is None for row in rows] == [count == 0 for count in shapes.values()]
    assert "no usable polygon" in files.log.warnings[0]
    assert "10, 11" in files.log.warnings[0]


def test_a_training_is_a_source_of_classes(files):
    files.classify(training=files.path("t.sgl"))
    parcels = inside_stripes()
    assert [row["sgl_class"] for row in run(files, parcels, "--training", files.path("t.sgl"))] == [
        c for _, c in parcels
    ]


def test_geometry_and_fields_come_out_as_they_went_in(files):
    source = files.path("degrees.gpkg")
    columns = "geom, class, 'é' || fid AS name, fid / 3.0 AS part, NULLIF(fid, 2) AS gappy"
    gdal.VectorTranslate(
        source,
        files.vector(inside_stripes()),
        dstSRS="EPSG:4326",
        layerName="parcels",
        SQLStatement=f"SELECT {columns} FROM labels",
    )
    dataset = ogr.Open(source, 1)
    dataset.ExecuteSQL("ALTER TABLE parcels ADD COLUMN sown DATE")
    dataset.ExecuteSQL("UPDATE parcels SET sown = '2024-03-09'")
    del dataset
    before = Path(source).read_bytes()
    for new, old in zip(run(files, source, "--parcel-field", "class"), read_vector(source)):
        assert new.pop("geometry").ExportToWkb() == old.pop("geometry").ExportToWkb()
        assert new.items() >= old.items()
        assert new["sown"] == "2024/03/09"
    assert Path(source).read_bytes() == before
    mixed = [(point(1, 1), 1), *inside_stripes()]
    with pytest.raises(SglError, match="a shapefile does not hold their mixed kinds"):
        run(files, mixed, "--parcel-field", "class", output="out.shp")


def test_bad_input_is_refused_and_nothing_is_written(files):
    good = files.vector(inside_stripes())
    for parcels, more, cause in (
        (good, [], "No class is known"),
        ([(box(100, 100, 110, 110), 1)], ["--parcel-field", "class"], "No parcel lies on the raster"),
        ([(box(0, 0, 4, 4), 1)], ["--parcel-field", "class"], "Fewer than two classes"),
        (good, ["--parcel-field", "class", "--method", "paper"], "needs the Automatic method"),
    ):
        with pytest.raises(SglError, match=cause):
            run(files, parcels, *more)
    with pytest.raises(SglError, match="input"):
        run(files, good, "--parcel-field", "class", output=Path(good).name)
    assert not Path(files.path("out.gpkg")).exists()


def register_with(files, names, ids=None):
    """A register with the fields "crop" and "lpis". `names` has the text of each true class, or of each parcel."""
    path = files.path("register.gpkg")
    made = files.vector([(wkt, "x") for wkt, _ in inside_stripes()], kind=ogr.wkbPolygon)
    dataset = gdal.VectorTranslate(path, made, format="GPKG")
    layer = dataset.GetLayer(0)
    for name in ("crop", "lpis"):
        layer.CreateField(ogr.FieldDefn(name, ogr.OFTString))
    for number, (feature, (_, code)) in enumerate(zip(list(layer), inside_stripes())):
        feature["crop"] = names[code] if isinstance(names, dict) else names[number]
        feature["lpis"] = ids[number] if ids else f"P{number}"
        layer.SetFeature(feature)
    return path


def test_checks_overrule_declarations_and_the_register_stays_as_it_is(files):
    true = [NAMES[code] for _, code in inside_stripes()]
    other = {name: next(each for each in NAMES.values() if each != name) for name in NAMES.values()}
    declared = [
        None if number == 9 else other[name] if number in (5, 6, 47) else name for number, name in enumerate(true)
    ]
    path = register_with(files, declared)
    before = Path(path).read_bytes()
    middles = [ogr.CreateGeometryFromWkt(wkt).Centroid().ExportToWkt() for wkt, _ in inside_stripes()]
    seen = [
        (middles[5], true[5]),
        (middles[6], declared[6]),
        (middles[2], "crop"),
        (middles[2], "water"),
        (point(900, 9), "crop"),
    ]
    flags = (
        "--parcel-field",
        "crop",
        "--id-field",
        "lpis",
        "--areas",
        files.path("areas.gpkg"),
        "--report",
        files.path("r.html"),
    )
    rows = run(files, path, *flags, "--checks", files.vector(seen))
    statuses = ["accepted", "corrected", "confirmed", "accepted", "accepted", "not declared"]
    assert [row["sgl_status"] for row in rows[4:10]] == statuses
    assert [row["sgl_final"] for row in rows] == [
        declared[6] if number == 6 else name for number, name in enumerate(true)
    ]
    assert rows[47]["sgl_status"] == "doubted"
    assert "1 check in no parcel" in files.log.warnings[0]
    assert "contradict each other: the checks in P2 " in files.log.warnings[1]
    assert "<td>P47</td>" in Path(files.path("r.html")).read_text("utf-8")
    areas = read_vector(files.path("areas.gpkg"))
    assert [row["declared_ha"] for row in areas] == pytest.approx(
        [0.81 * declared.count(n) for n in NAMES.values()], 0.01
    )
    assert Path(path).read_bytes() == before
    again = run(files, files.path("out.gpkg"), "--parcel-field", "crop", output="again.gpkg")
    assert (again[5].keys(), again[5]["sgl_status"]) == (rows[5].keys() | {"sgl_id"}, "doubted")


@pytest.mark.parametrize("names", [("3301010100", "3301010200", "3301060400"), ("0106", "011", "11")])
def test_long_codes_and_leading_zeros_are_kept(files, names):
    rows = run(files, register_with(files, dict(enumerate(names, 1))), "--parcel-field", "crop")
    assert [row["sgl_final"] for row in rows] == [names[code - 1] for _, code in inside_stripes()]


@pytest.mark.parametrize("blank", ["0", "NA"])
def test_the_usual_marks_for_not_declared_are_no_class(files, blank):
    true = [str(100 + code) for _, code in inside_stripes()]
    rows = run(
        files, register_with(files, [blank if i % 3 else name for i, name in enumerate(true)]), "--parcel-field", "crop"
    )
    assert [row["sgl_final"] for row in rows] == true
    assert rows[1]["sgl_status"] == "not declared"


def test_an_id_is_refused_as_the_declared_class(files):
    with pytest.raises(SglError, match="like an id"):
        run(files, register_with(files, NAMES), "--parcel-field", "lpis")


def test_what_a_shapefile_would_cut_is_named(files):
    path = register_with(files, NAMES, [f"{number} " + "long " * 60 for number in range(200)])
    run(files, path, "--parcel-field", "crop", output="out.shp")
    assert '"lpis" cannot hold its longest value' in " ".join(files.log.warnings)


def test_imagery_that_cannot_tell_says_so(files):
    names = np.random.default_rng(0).choice(["rye", "oats", "barley"], len(inside_stripes())).tolist()
    rows = run(files, register_with(files, names), "--parcel-field", "crop")
    assert np.mean([row["sgl_status"] == "inconclusive" for row in rows]) > 0.7
    assert [row["sgl_final"] for row in rows] == names
    assert "The imagery can check only" in " ".join(files.log.warnings)


def test_the_doubts_sum_to_the_number_of_wrong_declarations(files):
    true = [code for _, code in inside_stripes()]
    wrong = np.random.default_rng(0).choice(len(true), 12, replace=False)
    declared = [str(code % 3 + 1 if number in wrong else code) for number, code in enumerate(true)]
    rows = run(files, register_with(files, declared), "--parcel-field", "crop")
    assert sum(row["sgl_doubt"] for row in rows) == pytest.approx(12, rel=0.25)
