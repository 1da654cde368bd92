"""From Stratified Sample to Assess Accuracy: the design travels in the sample, and decides which figures are given."""

import re
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from gis_support import TRANSFORM, box, points, read_vector
from osgeo import gdal, ogr

from sgl_engine.cli import main
from sgl_engine.gis.inputs import RasterInput
from sgl_engine.gis.labels.csv_labels import read_csv_labels
from sgl_engine.gis.labels.vector import read_features
from sgl_engine.jobs.specs import AssessJob, SampleJob

MAPPED = np.random.default_rng(0).choice([1, 2, 3], (48, 60), p=(0.85, 0.12, 0.03)).astype("u1")
TRUTH = np.where((MAPPED > 1) & (np.arange(60) % 2 == 0), 1, MAPPED)  # Half of each rare class is wrong.
RIGHT = (MAPPED == TRUTH).mean()


def answered(files, *flags, answer=lambda index, feature, truth: truth, drop=()):
    """A sample of MAPPED, with the truth in a new field."""
    path = files.path("sample.gpkg")
    assert main(["sample", files.raster(MAPPED, "first.tif", nodata=0), "-o", path, "-q", *flags]) == 0
    source = ogr.Open(path, 1)
    layer = source.GetLayer()
    layer.CreateField(ogr.FieldDefn("truth", ogr.OFTInteger))
    for name in drop:
        layer.DeleteField(layer.GetLayerDefn().GetFieldIndex(name))
    layer.StartTransaction()
    for index, feature in enumerate(list(layer)):
        column, row = gdal.ApplyGeoTransform(gdal.InvGeoTransform(TRANSFORM), *feature.geometry().GetPoint_2D())
        feature["truth"] = answer(index, feature, int(TRUTH[int(row), int(column)]))
        layer.SetFeature(feature)
    layer.CommitTransaction()
    layer.SyncToDisk()
    return path


def assess(files, reference, mapped=MAPPED, **options):
    reference = read_features(reference, "truth") if isinstance(reference, str) else reference
    job = AssessJob(RasterInput(files.raster(mapped, nodata=0)), reference, report=files.path("r.html"), **options)
    results = files.run(job)
    page = Path(files.path("r.html")).read_text("utf-8").partition("</h1>")[2]
    assert not re.search(r"\bnan\b", page, re.I)
    return results, " ".join(re.sub("<[^>]*>", " ", page).split())


@pytest.mark.parametrize(
    ("flags", "counts", "said"),
    [
        ((), {1: 50, 2: 50, 3: 50}, "stratified by the map"),
        (("--design", "area", "--total", "200", "--per-class", "20"), {1: 158, 2: 22, 3: 20}, "stratified by the map"),
        (("--design", "2", "--total", "300"), None, "a simple random sample"),
    ],
)
def test_the_report_leads_with_the_maps_accuracy(files, flags, counts, said):
    sample = answered(files, *flags)
    found = Counter(each["class"] for each in read_vector(sample))
    assert found == pytest.approx(counts, abs=2) if counts else sum(found.values()) == 300
    results, text = assess(files, sample)
    points_in = Counter(each["stratum"] for each in read_vector(sample))
    weighted = [
        each["stratum_px"] / points_in[each["stratum"]]
        for each in read_vector(sample)
        if each["class"] == each["truth"]
    ]
    assert results["MAP_ACCURACY_LOW"] < results["MAP_ACCURACY"] == pytest.approx(sum(weighted) / MAPPED.size)
    assert text.startswith(f"{results['MAP_ACCURACY']:.1%} of the map")
    assert said in text
    assert "would halve the interval" in text
    assert text.index("Method") < text.index("Plain counts") < text.index(f"{results['OVERALL_ACCURACY']:.1%} overall")


def test_the_design_survives_a_copy_to_other_formats(files):
    sample = answered(files)
    expected = assess(files, sample)[0]["MAP_ACCURACY"]
    gdal.VectorTranslate(files.path("copy.shp"), sample, dstSRS="EPSG:4326", reproject=True)
    rows = [[*each["geometry"].GetPoint_2D(), *list(each.values())[:-1]] for each in read_vector(sample)]
    lines = [["x", "y", *list(read_vector(sample)[0])[:-1]], *rows]
    Path(files.path("copy.csv")).write_text("\n".join(";".join(map(str, line)) for line in lines))
    for copy in (files.path("copy.shp"), read_csv_labels(files.path("copy.csv"), "truth")):
        assert assess(files, copy)[0]["MAP_ACCURACY"] == pytest.approx(expected)


def test_a_sample_serves_a_later_map_even_under_clouds(files):
    sample = answered(files, "--per-class", "80")
    later = np.where(MAPPED == 2, TRUTH, MAPPED)
    later[:12] = 0
    results, text = assess(files, sample, later)
    assert results["MAP_ACCURACY"] == pytest.approx((later == TRUTH)[12:].mean(), abs=0.01)
    assert "after Stehman" in text


def test_an_earlier_releases_sample_is_stratified_by_its_own_map_only(files):
    expected = assess(files, answered(files))[0]
    sample = answered(files, drop=("stratum", "stratum_px", "strat_area"))
    assert assess(files, sample)[0] == pytest.approx(expected)
    results, text = assess(files, sample, TRUTH)
    assert results["MAP_ACCURACY"] is None
    assert "by an earlier release" in text


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (lambda index, _, truth: truth if index % 3 else None, "No answer at 50 of 150 points"),
        (lambda index, _, truth: truth if index <= 100 else None, "a single answered point: 3"),
        (lambda _, feature, truth: truth if feature["class"] < 3 else None, "no answered point: 3"),
        (lambda index, _, truth: truth if index else 9, "not on the map count as errors: 9"),
    ],
)
def test_gaps_give_a_figure_and_name_their_cause(files, answer, cause):
    results, text = assess(files, answered(files, answer=answer))
    assert cause in text
    assert cause in files.log.text
    assert results["MAP_ACCURACY_LOW"] < RIGHT < results["MAP_ACCURACY_HIGH"]


@pytest.mark.parametrize(
    ("features", "why"), [([(box(0, 0, 9, 9), 1)], "polygons"), (points(TRUTH[:3, :3]), "no sampling design")]
)
def test_what_is_no_random_sample_gets_no_interval(files, features, why):
    results, text = assess(files, read_features(files.vector(features), "class"))
    assert results["MAP_ACCURACY"] is results["MAP_ACCURACY_LOW"] is None
    assert why in text
    assert "95%" not in text


def test_the_users_own_word_on_the_design_counts(files):
    sample = answered(files)
    results = assess(files, sample, design="random")[0]
    assert results["MAP_ACCURACY"] == pytest.approx(results["OVERALL_ACCURACY"])
    assert assess(files, sample, design="not-random")[0]["MAP_ACCURACY"] is None


def test_a_reference_raster_that_covers_the_map_is_a_census(files):
    results, text = assess(files, None, reference_raster=RasterInput(files.raster(TRUTH, "truth.tif")))
    assert [results[f"MAP_ACCURACY{end}"] for end in ("", "_LOW", "_HIGH")] == pytest.approx([RIGHT] * 3)
    assert "census" in text
    assert "95%" not in text


def test_thirty_long_names_head_their_columns_by_number(files):
    names = ["", *(f"A long name for a kind of land cover, number {n}" for n in range(1, 31))]
    classes = (np.arange(48 * 60).reshape(48, 60) % 30 + 1).astype("u1")
    mapped = files.raster(classes, edit=lambda dataset: dataset.GetRasterBand(1).SetCategoryNames(names))
    files.run(SampleJob(RasterInput(mapped), 3, files.path("s.gpkg")))
    files.run(AssessJob(RasterInput(mapped), read_features(files.path("s.gpkg"), "class"), report=files.path("r.html")))
    page = Path(files.path("r.html")).read_text("utf-8")
    assert "<th>30</th>" in page
    assert f"{names[30]} (30)</th>" in page
    assert "<svg" in page


def test_ground_that_a_later_map_gains_is_not_offset_by_ground_that_it_loses(files):
    columns = np.arange(60)
    main(["sample", files.raster(MAPPED * (columns >= 18), "first.tif", nodata=0), "-o", files.path("s.gpkg"), "-q"])
    results, text = assess(files, read_features(files.path("s.gpkg"), "class"), MAPPED * (columns < 42))
    assert "says nothing of" in text
    assert results["MAP_ACCURACY_LOW"] < 24 / 42 + 0.05


def test_a_class_with_no_answer_keeps_its_mapped_area_and_gets_no_accuracy(files):
    _, text = assess(files, answered(files, answer=lambda _, feature, truth: truth if feature["class"] > 1 else None))
    assert "1 not estimable not estimable not estimable" in text
    assert "would halve" not in text
    mapped, estimated = map(float, re.search(r"Standard error 1 ([\d.]+) ([\d.]+)", text).groups())
    assert estimated == pytest.approx(0.09 * (TRUTH == 1).sum(), rel=0.03)
    assert estimated > mapped


def test_the_first_rows_of_a_simple_random_sample_are_one_too(files):
    rows = read_vector(answered(files, "--design", "random", "--total", "300"))
    assert len({each["class"] for each in rows[:100]}) > 1
