"""Hand Over and Tabulate Areas, as QGIS runs them."""

import base64
import errno
import html
import re
import shutil
import zipfile
from contextlib import nullcontext
from pathlib import Path

import numpy as np
import processing
import pytest
from gis_support import box, point, points, pure_corners, read_vector
from osgeo import ogr
from qgis.core import (
    QgsLayoutItemLabel,
    QgsLayoutItemMap,
    QgsPrintLayout,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProject,
    QgsReadWriteContext,
)
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QImage

from support import NAMES


@pytest.fixture
def mapped(files):
    files.classify(labels=points(files.drawn, values=NAMES))
    return files.output


def deliver(files, title="Farm", **more):
    processing.run("sgl:deliver", {"TITLE": title, "FOLDER": files.path("client"), **more})
    return files.folder / "client"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def labels_of(folder):
    """The texts of the sheet, from the project once the folder has moved."""
    moved = Path(shutil.copytree(folder, folder.with_name("moved"), dirs_exist_ok=True))
    project = QgsProject()
    assert project.read(str(next(moved.glob("*.qgz"))))
    assert all(each.isValid() and each.source().startswith(str(moved)) for each in project.mapLayers().values())
    (layout,) = project.layoutManager().layouts()
    return [each.currentText().replace("\n", " ") for each in layout.items() if isinstance(each, QgsLayoutItemLabel)]


def answered_sample(files, mapped):
    path = processing.run("sgl:sample", {"INPUT": mapped, "PER_CLASS": 8, "OUTPUT": files.path("sample.gpkg")})[
        "OUTPUT"
    ]
    return {"REFERENCE": path, "REFERENCE_FIELD": "class_name"}


def test_zones_may_overlap_and_polygons_of_one_name_count_once(files):
    zones = [
        (box(0, 0, 20, 30), "West"),
        (box(10, 0, 30, 30), "West"),
        (box(0, 20, 48, 60), "East"),
        (box(90, 90, 99, 99), "Far"),
    ]
    source = files.raster(files.truth[:, :, None].astype("u1"))
    given = {"INPUT": source, "ZONES": files.vector(zones, kind=ogr.wkbPolygon), "ZONE_FIELD": "class"}
    results = processing.run("sgl:areas", {**given, "OUTPUT": files.path("zones.gpkg")})
    rows = read_vector(files.path("zones.gpkg"))
    wanted = [np.bincount(each.ravel(), minlength=4)[1:] for each in (files.truth[:30, :30], files.truth[:, 20:])]
    assert [row["pixels"] for row in rows] == [*np.concatenate(wanted), 0, 0, 0]
    assert [row["area_ha"] for row in rows] == pytest.approx([0.09 * row["pixels"] for row in rows], rel=2e-3)
    assert sum(row["share"] for row in rows) == pytest.approx(2, 1e-5)
    assert results["WARNINGS"] == 1


@pytest.mark.parametrize("title", ["(draft) Farm [% 1+1 %] <b>", "'t Hof 2017/18"])
def test_the_folder_is_whole_and_its_words_and_hectares_agree(files, mapped, title):
    logo = QImage(8, 8, QImage.Format.Format_RGB32)
    logo.save(files.path("logo.png"))
    more = {
        "IMAGERY": files.scene,
        "AUTHOR": "=Office",
        "LOGO": files.path("logo.png"),
        **answered_sample(files, mapped),
    }
    folder = deliver(files, title, INPUT=mapped, **more)
    texts = labels_of(folder)
    report = next(folder.glob("*report.html")).read_text("utf-8")
    assert title in texts
    assert html.escape(title) in report
    assert any("measured at 24 random points" in each for each in texts)
    assert "By plain counts, 100.0% of the points agree" in report
    polygons = read_vector(next(folder.glob("*polygons.gpkg")))
    for row in read_vector(next(folder.glob("*areas.csv"))):
        hectares = sum(each["area_ha"] for each in polygons if each["class_name"] == row["class_name"])
        assert float(row["area_ha"]) == pytest.approx(hectares, abs=1e-3)
        assert len(row["area_ha"]) <= 8
        assert f"{hectares:.2f}" in texts
        assert f"<td>{hectares:.2f}</td>" in report
    for picture in re.findall('base64,([^"]*)', report):
        image = QImage.fromData(base64.b64decode(picture))
        assert image.pixelColor(20, 20).alpha() == 255
    assert len(read_vector(next(folder.glob("*sample.gpkg")))) == 24
    project = zipfile.ZipFile(next(folder.glob("*.qgz")))
    everything = contents(folder) | {name: project.read(name) for name in project.namelist()}
    assert not [name for name, data in everything.items() if files.folder.name.encode() in data]


def test_a_reference_that_is_no_random_sample_is_not_shown_as_measured(files, mapped):
    folder = deliver(files, INPUT=mapped, REFERENCE=files.vector([(box(0, 0, 9, 3), "crop")]), REFERENCE_FIELD="class")
    assert "has not been measured" in (folder / "Farm report.html").read_text("utf-8")


def test_another_kind_replaces_the_whole_set_and_no_other_file(files, mapped):
    folder = deliver(files, INPUT=mapped, CONFIDENCE=files.raster(np.ones((48, 60, 1), "f4")))
    (folder / "Farm invoice.txt").write_text("Mine")
    (folder / "Farm training.sgl").write_text("Mine too")
    corners = pure_corners(files.truth)
    declared = [
        (box(r, c, r + 3, c + 3), NAMES[(files.truth[r, c] - (n != 7)) % 3 + 1]) for n, (r, c) in enumerate(corners)
    ]
    files.command(
        "parcels", files.scene, files.vector(declared), "--parcel-field", "class", "-o", files.path("audit.gpkg")
    )
    deliver(
        files, PARCELS=files.path("audit.gpkg"), ZONES=files.vector([(box(0, 0, 48, 60), "All")]), ZONE_FIELD="class"
    )
    kinds = (
        ".qgz",
        " areas.csv",
        " invoice.txt",
        " parcels.gpkg",
        " parcels.qml",
        " report.html",
        " sheet.pdf",
        " training.sgl",
        " zones.csv",
    )
    assert set(contents(folder)) == {f"Farm{each}" for each in kinds}
    assert f"{len(corners)} parcels: 1 doubted, 0 corrected, 0 inconclusive" in labels_of(folder)
    assert "<td>8</td>" in (folder / "Farm report.html").read_text("utf-8")
    assert sum(float(row["area_ha"]) for row in read_vector(folder / "Farm zones.csv")) == pytest.approx(
        0.81 * len(corners), 1e-2
    )


def test_change_leads_with_its_hectares_and_its_background_has_no_polygons(files):
    after = np.where(np.indices(files.truth.shape)[0] < 10, 3, files.truth)
    dates = [files.raster(each[:, :, None].astype("u1"), f"{n}.tif") for n, each in enumerate((files.truth, after))]
    files.command("change", *dates, "-o", files.output)
    folder = deliver(files, INPUT=files.output, IMAGERY=files.scene, LATER_IMAGERY=files.scene)
    texts = labels_of(folder)
    assert {"Earlier date", "Later date", "Gain (ha)"} <= set(texts)
    assert any(" ha changed" in each for each in texts)
    assert {row["class_name"] for row in read_vector(folder / "Farm polygons.gpkg")} == {"1 to 3", "2 to 3"}
    ends = {row["class_name"]: (row["from_class"], row["to_class"]) for row in read_vector(folder / "Farm areas.csv")}
    assert ends["2 to 3"] == ("2", "3")


@pytest.mark.parametrize("ending", ["gpkg", "geojson"])
def test_a_coded_register_keeps_its_codes_and_answers_may_be_codes(files, ending):
    corners = pure_corners(files.truth)
    codes = [110 * int(files.truth[corner]) for corner in corners]
    codes[0] = 150  # No parcel can look like a class that only one has.
    register = files.vector([(box(r, c, r + 3, c + 3), code) for (r, c), code in zip(corners, codes)])
    names = {110: "Wheat", 150: "Hops", 220: "Maize", 330: "Grass"}
    categories = "".join(f'<category value="{code}" label="{name}" symbol="0"/>' for code, name in names.items())
    Path(register).with_suffix(".qml").write_text(
        f'<qgis><renderer-v2 type="categorizedSymbol" attr="class"><categories>{categories}</categories>'
        '<symbols><symbol name="0"><layer><prop k="color" v="1,2,3,255"/></layer></symbol></symbols>'
        "</renderer-v2></qgis>"
    )
    audit = files.path(f"audit.{ending}")
    files.command("parcels", files.scene, register, "--parcel-field", "class", "-o", audit)
    answers = files.vector([(point(r + 1, c + 1), code) for (r, c), code in zip(corners, codes)])
    folder = deliver(files, PARCELS=audit, REFERENCE=answers, REFERENCE_FIELD="class")
    assert {int(row["class"]): row["class_name"] for row in read_vector(folder / "Farm areas.csv")} == names
    assert any("100.0%" in each for each in labels_of(folder))


@pytest.mark.parametrize("trouble", ["cancel", "full disk"])
def test_the_earlier_set_stays_whole_after_trouble(files, mapped, monkeypatch, trouble):
    before = contents(folder := deliver(files, INPUT=mapped))
    feedback = QgsProcessingFeedback()

    def go_wrong(*_):
        if trouble == "full disk":
            raise OSError(errno.ENOSPC, "No space left on device")
        feedback.cancel()

    monkeypatch.setattr("sgl_classifier.processing_provider.delivery.project._without_user", go_wrong)
    given = {"INPUT": mapped, "MIN_HECTARES": 30, "TITLE": "Farm", "FOLDER": str(folder)}
    with pytest.raises(QgsProcessingException, match="No space") if trouble == "full disk" else nullcontext():
        processing.run("sgl:deliver", given, feedback=feedback)
    assert contents(folder) == before


def test_bad_input_is_refused_before_the_work(files, mapped):
    for name in ("text.png", "text.qpt", "text.sgl"):
        Path(files.path(name)).write_text("No picture")
    for more, cause in (
        ({}, "Give either"),
        ({"INPUT": mapped, "title": "?!"}, "needs a letter"),
        ({"INPUT": mapped, "LOGO": files.path("text.png")}, "not a picture"),
        ({"INPUT": mapped, "TEMPLATE": files.path("text.qpt")}, "not a QGIS layout template"),
        ({"INPUT": mapped, "TRAINING": files.path("text.sgl")}, "not a training"),
        ({"INPUT": mapped, "IMAGERY": files.raster(files.cube, "far.tif", crs="EPSG:32610")}, "does not overlap"),
        ({"PARCELS": files.vector([(box(0, 0, 4, 4), 1)])}, "no output of Classify Parcels"),
    ):
        with pytest.raises(QgsProcessingException, match=cause):
            deliver(files, **more)
        assert not Path(files.path("client")).exists()
    Path(files.path("client")).mkdir()
    Path(files.path("client/Farm map.qml")).write_text("Mine")
    with pytest.raises(QgsProcessingException, match="report there lists: Farm map.qml"):
        deliver(files, INPUT=mapped)


def test_a_template_takes_the_place_of_our_sheet(files, mapped):
    layout = QgsPrintLayout(QgsProject.instance())
    layout.initializeDefaults()
    for item, name in (
        (QgsLayoutItemMap(layout), ""),
        (QgsLayoutItemLabel(layout), "title"),
        (QgsLayoutItemLabel(layout), "legend"),
    ):
        item.setId(name)
        item.attemptSetSceneRect(QRectF(10, 10, 90, 60))
        layout.addLayoutItem(item)
    layout.saveAsTemplate(files.path("own.qpt"), QgsReadWriteContext())
    texts = labels_of(deliver(files, INPUT=mapped, TEMPLATE=files.path("own.qpt")))
    assert {"Farm", "forest"} <= set(texts)
    assert not any("accuracy" in each for each in texts)


def test_the_command_writes_all_but_the_sheet_and_says_so(files):
    bare = files.raster(files.truth[:, :, None].astype("u1"), transform=None, crs="")
    files.command("deliver", "--input", bare, "--title", "Farm", "--folder", files.path("client"))
    assert "need QGIS" in " ".join(files.log.notes)
    assert "made with another program" in Path(files.path("client/Farm report.html")).read_text("utf-8")
    assert "2,880 pixels mapped, in 3 classes" in labels_of(deliver(files, INPUT=bare))


def test_the_class_table_has_intervals_only_for_a_random_sample(files, mapped):
    sample = answered_sample(files, mapped)["REFERENCE"]
    for design, has_interval in ((0, True), (3, False)):
        given = {"INPUT": mapped, "REFERENCE": sample, "CLASS_FIELD": "class", "DESIGN": design}
        processing.run("sgl:assess", {**given, "CLASS_TABLE": files.path("classes.gpkg")})
        rows = read_vector(files.path("classes.gpkg"))
        assert [(row["class"], row["class_name"], row["users"]) for row in rows] == [
            (*each, 1) for each in NAMES.items()
        ]
        assert sum(row["area_ha"] for row in rows) == pytest.approx(0.09 * 2880, 1e-2)
        assert (rows[0]["area_ha_low"] is not None) == has_interval
