"""Map Change and Find One Class, on files."""

from pathlib import Path

import numpy as np
import pytest
from gis_support import TRANSFORM, point, points, read_raster, read_vector, xy
from osgeo import osr

import sgl_engine
from sgl_engine import SglError
from sgl_engine.gis.inputs import RasterInput
from sgl_engine.gis.library import spatial_reference
from sgl_engine.gis.rasters.class_map import ClassMap
from support import NAMES, Log, draw_labels, make_scene

CHANGED = np.s_[20:30, 2:12]


def later_date(files):
    """A part of the scene has become water."""
    cube = make_scene(seed=1)[0]
    cube[CHANGED] = cube[files.truth == 3][:100].reshape(10, 10, -1)
    after = files.truth.copy()
    after[CHANGED] = 3
    return cube, after


def test_the_later_date_is_put_on_the_earlier_grid(files):
    cube, after = later_date(files)
    finer = np.kron(cube[:40], np.ones((2, 2, 1), "f4"))
    later = files.raster(finer, transform=(TRANSFORM[0], 15, 0, TRANSFORM[3], 0, -15))
    cloud = files.raster((np.indices((48, 60))[0] < 3).astype("u1"), "cloud.tif")
    files.command("change", files.scene, later, "-o", files.output, "--later-mask-raster", cloud)
    found = read_raster(files.output)
    assert not found[:3].any()
    assert not found[40:].any()
    assert (found == 1 + (after != files.truth))[3:40].mean() > 0.99
    assert ClassMap(RasterInput(files.output)).names == {1: "No change", 2: "Change"}


def test_from_what_to_what_with_every_output_and_then_a_sample(files):
    cube, after = later_date(files)
    labels = files.vector(points(files.drawn, values=NAMES))
    outputs = {"output-earlier": "a.tif", "output-later": "b.tif", "probability": "p.tif", "areas": "areas.gpkg"}
    flags = [part for flag, name in outputs.items() for part in (f"--{flag}", files.path(name))]
    report = Path(files.path("report.html"))
    files.command(
        "change", files.scene, files.raster(cube), "--labels", labels, "-o", files.output, *flags, "--report", report
    )
    change, earlier, later, chance = (read_raster(files.path(n)) for n in ("map.tif", "a.tif", "b.tif", "p.tif"))
    assert ((earlier == files.truth) & (later == after)).mean() > 0.99
    assert (change[earlier != later] > 1).all()
    np.testing.assert_array_equal(change > 1, chance > 0.5)
    areas = {row["class_name"]: row["pixels"] for row in read_vector(files.path("areas.gpkg"))}
    assert areas["crop to water"] == ((earlier == 1) & (later == 3)).sum()
    assert sum(areas.values()) == change.size
    assert "Gains and losses" in report.read_text("utf-8")
    files.command("sample", files.output, "-o", files.path("sample.gpkg"), "--per-class", 5)
    assert {row["class_name"] for row in read_vector(files.path("sample.gpkg"))} == set(areas)


def test_dates_that_do_not_fit_are_refused(files):
    far = files.raster(files.cube, "far.tif", transform=(600_000, 30, 0, 5_200_000, 0, -30))
    for more, cause in (
        ([far], "The later date: .*misses the scene"),
        (
            [files.scene, "--labels", files.vector(points(files.drawn, values=NAMES)), "--later-labels", files.labels],
            "one has names",
        ),
        ([files.scene, "--output-later", files.path("b.tif")], "need labels"),
    ):
        with pytest.raises(SglError, match=cause):
            files.command("change", files.scene, *more, "-o", files.output)
    assert not Path(files.output).exists()


def test_find_takes_every_label_as_an_example(files):
    examples = files.vector(points(draw_labels(files.truth * (files.truth == 2), 10)))
    files.command("find", files.scene, examples, "-o", files.output, "--suggestions", files.path("s.gpkg"))
    assert ((read_raster(files.output) == 1) == (files.truth == 2)).mean() > 0.97
    assert files.results["FOUND_SHARE"] == pytest.approx((read_raster(files.output) == 1).mean())
    assert {row["predicted"] for row in read_vector(files.path("s.gpkg"))} <= {1, 2}


def test_find_with_a_target_and_a_threshold(files):
    labels = files.vector(points(files.drawn, values=NAMES))
    more = (
        "--target",
        "Water",
        "--threshold",
        0.9,
        "--probability",
        files.path("p.tif"),
        "--report",
        files.path("r.html"),
    )
    files.command("find", files.scene, labels, "-o", files.output, *more)
    np.testing.assert_array_equal(read_raster(files.output) == 1, read_raster(files.path("p.tif")) >= 0.9)
    assert ((read_raster(files.path("p.tif")) > 0.5) == (files.truth == 3)).mean() > 0.97
    assert ClassMap(RasterInput(files.output)).names == {1: "water", 2: "Other"}
    for more, cause in (
        (["--target", "ice"], "The classes are: crop, forest, water"),
        (["--field", "class"], "target"),
    ):
        with pytest.raises(SglError, match=cause):
            files.command("find", files.scene, labels, "-o", files.output, *more)


def test_find_skips_features_with_no_class_and_wants_a_target_among_several(files):
    labels = files.vector(points(draw_labels(files.truth, 10), values={1: None, 2: "weed", 3: None}))
    files.command("find", files.scene, labels, "--field", "class", "-o", files.output)
    assert ((read_raster(files.output) == 1) == (files.truth == 2)).mean() > 0.9
    assert "20 with no class" in files.log.text
    with pytest.raises(SglError, match="several classes"):
        files.command("find", files.scene, files.raster(files.drawn.astype("u1")), "-o", files.output)


def test_marks_in_a_layer_hold_and_a_lower_threshold_finds_more(files):
    later = files.raster(later_date(files)[0])
    marks = files.vector([(point(40, 5), "CHANGE"), (point(CHANGED[0].start + 4, CHANGED[1].start + 4), "no change")])
    counts = []
    for threshold in (0.5, 0.01):
        files.command("change", files.scene, later, "--marks", marks, "--threshold", threshold, "-o", files.output)
        found = read_raster(files.output)
        assert (found[40, 5], found[CHANGED][4, 4]) == (2, 1)
        counts.append((found == 2).sum())
    assert counts[0] < counts[1]


def test_two_class_maps_are_compared_by_name(files):
    for name, codes in (("a.tif", (1, 2, 3)), ("b.tif", (2, 3))):
        labels = points(files.drawn * np.isin(files.drawn, codes), values=NAMES)
        files.command("classify", files.scene, files.vector(labels), "-o", files.path(name))
    files.command(
        "change", files.path("a.tif"), files.path("b.tif"), "-o", files.output, "--areas", files.path("t.gpkg")
    )
    was_crop = read_raster(files.path("a.tif")) == 1
    np.testing.assert_array_equal(
        read_raster(files.output) > 1, read_raster(files.path("a.tif")) != read_raster(files.path("b.tif")) + 1
    )
    assert (
        sum(row["pixels"] for row in read_vector(files.path("t.gpkg")) if row["from_class"] == "crop") == was_crop.sum()
    )


def test_arrays_that_look_like_class_maps_get_a_warning_with_marks(files):
    later = np.where(np.indices(files.truth.shape)[0] < 10, 3, files.truth)
    marks = np.zeros_like(later)
    marks[2, 2] = 2
    log = Log()
    sgl_engine.change(files.truth, later, marks=marks, monitor=log)
    assert "look like class maps" in log.text


def survey(files, heading, present, absent, more=""):
    """A table of presences of class 2, and absences elsewhere."""
    to_degrees = osr.CoordinateTransformation(spatial_reference("EPSG:32633"), spatial_reference("EPSG:4326"))
    lines = [f"gbifID\tspecies\t{heading}\tdecimalLatitude\tdecimalLongitude\tremarks"]
    for number, (row, column) in enumerate(np.argwhere(files.drawn)):
        lon, lat, _ = to_degrees.TransformPoint(*xy(row + 0.5, column + 0.5))
        status = present if files.drawn[row, column] == 2 else absent
        lines.append(f'{number}\tPinus radiata\t{status}\t{lat}\t{lon}\t"by the road')
    Path(files.path("survey.csv")).write_text("\n".join(lines) + more)
    return files.path("survey.csv")


@pytest.mark.parametrize(
    "words", [("occurrenceStatus", "PRESENT", "ABSENT"), ("pa", "1", "0"), ("seen", "present", "absent")]
)
@pytest.mark.parametrize("flags", [(), ("--field", "species")])
def test_absences_in_a_darwin_core_table_are_counter_examples(files, words, flags):
    table = survey(files, *words, more=f"\n98\tPinus radiata\t{words[1]}\t\t\t\n99\tPinus radiata\t{words[1]}\t1\t15\t")
    files.command("find", files.scene, table, *flags, "-o", files.output)
    assert ((read_raster(files.output) == 1) == (files.truth == 2)).mean() > 0.95
    assert "1 with no geometry; 1 outside the raster" in " ".join(files.log.notes)


def test_several_classes_are_not_pooled_in_silence(files):
    files.command(
        "find", files.scene, files.vector(points(files.drawn * (files.drawn < 3), values=NAMES)), "-o", files.output
    )
    assert 'The field "class" holds several values' in files.log.warnings[0]


def test_a_cleaned_map_of_one_class_keeps_its_name_its_colour_and_its_clear_background(files):
    labels = [(wkt, "water" if code == 3 else "Not this") for wkt, code in points(files.drawn)]
    files.command("find", files.scene, files.vector(labels), "--field", "class", "-o", files.output)
    files.command("clean", files.output, "-o", files.path("clean.tif"))
    own, rest = ClassMap(RasterInput(files.path("clean.tif"))).legend([1, 2])
    assert (own.name, own.colour, rest.is_background) == ("water", "#1f6fd0", True)
    assert 'alpha="0"' in Path(files.path("clean.qml")).read_text("utf-8")
