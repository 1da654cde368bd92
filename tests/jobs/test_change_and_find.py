"""Map Change and Find One Class, on files."""

from pathlib import Path

import numpy as np
import pytest
from gis_support import TRANSFORM, points, read_raster, read_vector

from sgl_engine import SglError
from sgl_engine.gis.inputs import RasterInput
from sgl_engine.gis.rasters.class_map import ClassMap
from support import NAMES, draw_labels, make_scene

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
    np.testing.assert_array_equal(change > 1, earlier != later)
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
        ([far], "misses the scene"),
        ([files.raster(files.cube[:, :, :5])], "share no bands"),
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
