"""Assess Accuracy and Stratified Sample."""

import re
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from gis_support import box, point, points, read_vector, xy
from sklearn import metrics

from sgl_engine import SglError
from sgl_engine.gis.inputs import RasterInput
from sgl_engine.gis.labels.vector import read_features
from sgl_engine.jobs.specs import AssessJob, SampleJob
from support import NAMES


@pytest.fixture(autouse=True)
def several_chunks(monkeypatch):
    monkeypatch.setattr("sgl_engine.gis.rasters.storage.CHUNK_VALUES", 4000)
    monkeypatch.setattr("sgl_engine.jobs.tools.sample._STRIP", 500)


def class_raster(files, values, name="classes.tif", **options):
    return files.raster(values.astype("i2"), name, options=["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16"], **options)


def assess(files, mapped, features=None, raster=None, exclude=None, design="automatic"):
    def layer(given):
        return given and read_features(files.vector(given), "class")

    results = files.run(
        AssessJob(
            RasterInput(mapped),
            layer(features),
            raster and RasterInput(raster),
            layer(exclude),
            files.path("r.html"),
            files.path("m.csv"),
            design,
        )
    )
    return results, Path(files.path("r.html")).read_text("utf-8").replace("\n", "")


def test_against_a_raster(files):
    random = np.random.default_rng(0)
    mapped = np.where(random.random((48, 60)) < 0.7, files.truth, random.integers(0, 4, (48, 60)))
    truth = files.truth * (random.random((48, 60)) < 0.5)  # Zero is not declared as nodata.
    results, report = assess(
        files,
        class_raster(files, mapped, nodata=0),
        raster=class_raster(files, truth, "t.tif"),
        exclude=[(box(0, 0, 10, 60), 1)],
    )
    used = (truth > 0) & (mapped > 0) & (np.arange(48)[:, None] >= 10)
    pair = truth[used], mapped[used]
    assert {name: value for name, value in results.items() if name.isupper()} == pytest.approx(
        {
            **dict.fromkeys(("MAP_ACCURACY", "MAP_ACCURACY_LOW", "MAP_ACCURACY_HIGH")),
            "WARNINGS": len(files.log.warnings),
            "OVERALL_ACCURACY": metrics.accuracy_score(*pair),
            "AVERAGE_ACCURACY": metrics.balanced_accuracy_score(*pair),
            "KAPPA": metrics.cohen_kappa_score(*pair),
            "COUNT": used.sum(),
        }
    )
    assert f"excluded as training</td><td>{(truth[:10] > 0).sum()}</td>" in report
    assert f"nodata</td><td>{((truth > 0) & (mapped == 0))[10:].sum()}</td>" in report


def test_a_constant_map_fills_one_row(files):
    results, report = assess(files, class_raster(files, np.full((48, 60), 2)), points(files.drawn))
    assert Path(files.path("m.csv")).read_text("utf-8-sig").replace('"', "").split() == [
        "map_class,ref_1,ref_2,ref_3",
        "1,0,0,0",
        "2,6,6,6",
        "3,0,0,0",
    ]
    assert (results["OVERALL_ACCURACY"], results["KAPPA"]) == pytest.approx((1 / 3, 0))
    assert "<td>2</td><td>6</td><td>100.0%</td><td>33.3%</td><td>50.0%</td>" in report
    assert "<td>1</td><td>6</td><td>0.0%</td><td>not estimable</td>" in report
    assert "nan" not in report.lower()
    assert report.index(">Reference</th>") < report.index(">Map</th>")


def test_olofssons_example_from_files(files, monkeypatch):
    monkeypatch.undo()
    counts = [[66, 0, 5, 4], [0, 55, 8, 12], [1, 0, 153, 11], [2, 1, 9, 313]]
    mapped = np.repeat(np.arange(1, 5, dtype="u1"), [200, 150, 3200, 6450])[:, None].repeat(1000, axis=1)
    reference = [
        (point(top, i), int(code))
        for top, row in zip((0, 200, 350, 3550), counts)
        for i, code in enumerate(np.repeat([1, 2, 3, 4], row))
    ]
    _, report = assess(files, files.raster(mapped, options=["COMPRESS=DEFLATE"]), reference, design="stratified")
    for area, error in (("21,158", "3,142"), ("11,686", "1,916"), ("285,770", "7,913"), ("581,386", "8,307")):
        assert re.search(f"<td>{area}</td><td>[0-9,]+ to [0-9,]+</td><td>{error}</td>", report)


def test_text_is_matched_with_the_maps_names(files):
    files.classify(labels=points(files.drawn, values=NAMES))
    results, report = assess(
        files, files.output, [*points(files.drawn, values={1: "CROP", 2: "forest ", 3: "water"}), (point(0, 0), "bog")]
    )
    assert results["OVERALL_ACCURACY"] == 18 / 19
    assert "matched by name" in report
    assert "<td>bog</td><td>absent</td>" in report
    assert "bog" in files.log.warnings[0]


def test_another_tools_category_names(files):
    mapped = files.raster(
        files.truth.astype("u1"), edit=lambda d: d.GetRasterBand(1).SetCategoryNames(["", *NAMES.values()])
    )
    assert assess(files, mapped, points(files.drawn, values=NAMES))[0]["OVERALL_ACCURACY"] == 1


def test_rasters_that_name_their_classes_are_matched_by_name(files):
    files.classify(labels=points(files.drawn, values=NAMES))
    codes = np.array([0, 3, 1, 2], "u1")[files.drawn]

    def named(*names):
        return files.raster(codes, edit=lambda d: d.GetRasterBand(1).SetCategoryNames(["Unclassified", *names]))

    assert assess(files, files.output, raster=named("forest", "water", "crop"))[0]["OVERALL_ACCURACY"] == 1
    assert assess(files, files.output, raster=named("forest", "lake", "crop"))[0]["OVERALL_ACCURACY"] == 0
    assert "name these values differently: 1 (crop / forest)" in files.log.text


def test_polygons_of_any_size_with_an_overlap(files, monkeypatch):
    monkeypatch.setattr("sgl_engine.gis.labels.shapes._SMALL_AREA", 100)
    results, report = assess(
        files,
        class_raster(files, np.ones((48, 60))),
        [(box(0, 0, 40, 40), 1), (box(38, 38, 42, 42), 2), (box(0, 0, 20, 20), 1)],
    )
    assert (results["COUNT"], results["OVERALL_ACCURACY"]) == (1608, 1596 / 1608)
    assert "claim</td><td>4</td>" in report


def test_a_reference_on_a_coarser_grid(files):
    coarse = files.truth[::2, ::2]
    reference = class_raster(files, coarse[1:], "t.tif", transform=(5e5, 60, 0, 52e5 - 60, 0, -60))
    results, _ = assess(files, class_raster(files, coarse.repeat(2, 0).repeat(2, 1)), raster=reference)
    assert (results["OVERALL_ACCURACY"], results["COUNT"]) == (1, 46 * 60)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda f, m: assess(f, m), "either a reference layer"),
        (lambda f, m: assess(f, m, points(f.drawn, values=NAMES)), "among the map's class names"),
        (lambda f, m: assess(f, m, points(f.drawn), exclude=points(f.drawn)), "18 pixels excluded"),
        (lambda f, m: assess(f, m, [(point(99, 99), 1)]), "No reference feature lies on the raster"),
        (lambda f, m: assess(f, m, raster=class_raster(f, f.truth, "t.tif", crs="EPSG:32634")), "Warp it"),
        (lambda f, m: assess(f, f.scene, points(f.drawn)), "12 bands"),
        (lambda f, m: assess(f, f.raster(f.truth / 2), points(f.drawn)), "fractional"),
    ],
)
def test_bad_input_is_named(files, call, cause):
    with pytest.raises(SglError, match=cause):
        call(files, class_raster(files, files.truth))


def test_the_sample(files):
    values = files.truth.copy()
    values[:5] = 0
    values[30, 7:10] = -4
    mapped = class_raster(files, values, nodata=0)

    def draw(seed):
        files.run(SampleJob(RasterInput(mapped), 40, files.path("s.gpkg"), seed))
        found = read_vector(files.path("s.gpkg"))
        return [
            (each["class"], *((np.subtract(each["geometry"].GetPoint_2D(), xy(0.5, 0.5)) / (30, -30))[::-1]))
            for each in found
        ]

    sample = draw(1)
    assert Counter(code for code, *_ in set(sample)) == {-4: 3, 1: 40, 2: 40, 3: 40}
    assert "taken whole: -4" in files.log.text
    assert all(row % 1 == column % 1 == 0 and values[int(row), int(column)] == code for code, row, column in sample)
    assert np.mean([row for _, row, _ in sample]) == pytest.approx(26, abs=4)
    assert draw(1) == sample != draw(2)
