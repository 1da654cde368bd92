"""qgis_process, each time in a new profile."""

import csv
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from catalogue import DATES, save_items, stac_items
from gis_support import box, points, read_raster
from interface import RELEASES
from osgeo import ogr

from benchmarks.profiles import ROOT


def stand_in(profile, package, code):
    """A package that shadows the real one in this profile."""
    folder = profile.home / "python" / package
    folder.mkdir()
    (folder / "__init__.py").write_text(code)
    return folder


def test_classify(profile, files):
    answer = profile.run("sgl:classify", **files.parameters())
    np.testing.assert_array_equal(read_raster(answer["results"]["OUTPUT"]), files.classify())
    assert answer["results"]["ESTIMATED_ACCURACY"] == pytest.approx(files.results["ESTIMATED_ACCURACY"])
    assert "Labels: 18 of 18 features used." in answer["log"]["info"]
    assert answer["results"].keys() == {
        "OUTPUT",
        "WARNINGS",
        "ESTIMATED_ACCURACY",
        "ESTIMATED_ACCURACY_LOW",
        "ESTIMATED_ACCURACY_HIGH",
        "NOVEL_SHARE",
    }


def test_bands_from_the_command_line(profile, files):
    answer = profile.run("sgl:superpixels", INPUT=files.scene, BANDS="1-3,7", OUTPUT=files.output)
    assert "Bands: 4 of 4 used." in answer["log"]["info"]


def test_an_error_has_no_traceback(profile, files):
    done = profile.attempt(
        "sgl:classify", **files.parameters(LABELS=files.vector(points(files.drawn * (files.drawn == 1)), kind=1))
    )
    assert done.returncode == 1
    assert "only one class" in done.stdout + done.stderr
    assert "Traceback" not in done.stdout + done.stderr


@pytest.mark.parametrize("folder", [ROOT / "processing_provider" / "models", *RELEASES], ids=lambda path: path.name)
def test_the_model_of_each_release(profile, files, folder):
    reference = files.vector([(box(0, 0, 3, 11), 1), (box(0, 13, 3, 23), 2), (box(0, 25, 3, 35), 3)], kind=3)
    inputs = {
        **files.parameters(),
        "EXTENT": "500000,501500,5198800,5200000 [EPSG:32633]",
        "REFERENCE": reference,
        "REFERENCE_FIELD": "class",
    }
    outputs = {"classify:Classes": inputs.pop("OUTPUT"), "assess:Report": files.path("r.html")}
    profile.run(str(folder / "clip_classify_assess.model3"), **inputs, **outputs)
    assert (read_raster(files.path("qgis.tif")) == files.truth[:40, :50]).mean() > 0.99
    assert "<b>100.0%</b>\noverall accuracy" in Path(files.path("r.html")).read_text()


def test_the_model_from_items_to_a_clients_folder_keeps_one_legend(profile, files):
    (files.folder / "classes.csv").write_text("code,name,colour\n10,Wood,#145a0a\n20,Lake,#05c8e6\n30,Road,#fa00fa\n")
    names = {1: "Wood", 2: "Lake", 3: "Road"}
    legends = []
    for dates, drawn in ((DATES, files.drawn), (DATES[:1], files.drawn * (files.drawn != 2))):
        folder = files.folder / f"client{len(dates)}"
        inputs = {"ITEMS": save_items(files.path("items.json"), stac_items(files.folder, dates=dates))}
        inputs |= {"LABELS": files.vector(points(drawn, values=names), kind=1), "CLASS_FIELD": "class"}
        inputs |= {"CLASSES": files.path("classes.csv"), "TITLE": "Cover"}
        outputs = {"areas:Areas": files.path(f"areas{len(dates)}.csv"), "deliver:Folder": folder}
        profile.run(str(ROOT / "processing_provider" / "models" / "items_to_client.model3"), **inputs, **outputs)
        with open(outputs["areas:Areas"], encoding="utf-8-sig") as table:
            legends.append({row["class"]: row["class_name"] for row in csv.DictReader(table)})
        assert "#fa00fa" in (folder / "Cover map.qml").read_text()
        assert list(folder.glob("*.pdf"))
    assert legends == [{"10": "Wood", "20": "Lake", "30": "Road"}, {"10": "Wood", "30": "Road"}]


def test_two_outputs_go_into_one_geopackage(profile, files):
    files.classify()
    table = "ogr:dbname='{}' table=\"{}\" (geom)".format
    outputs = {"POLYGONS": table(files.labels, "cover"), "AREAS": table(files.labels, "areas")}
    answer = profile.run("sgl:clean", INPUT=files.output, OUTPUT=files.path("clean.tif"), **outputs)
    assert answer["results"]["AREAS"] == f"{files.labels}|layername=areas"
    package = ogr.Open(files.labels)
    assert {each.GetName() for each in package} >= {"labels", "cover", "areas"}


def test_loading_imports_nothing_heavy(profile):
    code = (
        "import sys; from qgis.core import QgsApplication; app = QgsApplication([], True); import sgl_classifier;"
        "plugin = sgl_classifier.classFactory(None); plugin.initProcessing(); import sgl_classifier.ui.dock;"
        "print(len(plugin.provider.algorithms()), *{'numba', 'sklearn', 'scipy'} & set(sys.modules))"
    )
    environment = {**profile.environment, "PYTHONPATH": str(profile.plugins)}
    assert (
        subprocess.run(
            [sys.executable, "-c", code], env=environment, capture_output=True, text=True, check=False
        ).stdout
        == "12\n"
    )


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("raise ModuleNotFoundError(name='numba')", "numba (not installed)"),
        ("raise SystemError('bad build')", "numba (SystemError: bad build)"),
    ],
)
def test_without_numba_a_run_says_what_to_type_and_the_rest_works(profile, files, code, cause):
    stand_in(profile, "numba", code)
    done = profile.attempt("sgl:classify", **files.parameters())
    said = done.stdout + done.stderr
    assert done.returncode == 1
    assert cause in said
    assert "Traceback" not in said
    assert "sudo apt-get install python3-numba" in said or f"numpy=={np.__version__}" in said
    files.classify()
    assert (
        profile.run("sgl:assess", INPUT=files.output, REFERENCE=files.labels, CLASS_FIELD="class")["results"]["COUNT"]
        == 18
    )


_KILLS_QGIS = """
import os, signal, sys
if "qgis" in sys.modules:
    os.kill(os.getpid(), signal.SIGSEGV)
sys.path[:] = [path for path in sys.path if path != os.path.dirname(os.path.dirname(__file__))]
del sys.modules["numba"]
import numba
"""


def test_after_a_crash_the_next_start_falls_back(profile, files):
    stand_in(profile, "numba", _KILLS_QGIS)
    assert profile.attempt("sgl:classify", **files.parameters()).returncode < 0
    for noticed in (True, False):
        answer = profile.run("sgl:classify", **files.parameters())
        assert ("now run in a child process" in json.dumps(answer["log"])) == noticed
        assert "Running in a child process." in answer["log"]["info"]
        np.testing.assert_array_equal(read_raster(files.path("qgis.tif")), files.classify())


_REFUSED = "raise ImportError('dlopen(_typeconv.so): code signature not valid for use in process')"


def test_what_the_system_denies_qgis_is_tried_in_a_child(profile, files):
    stand_in(profile, "numba", _KILLS_QGIS.replace("os.kill(os.getpid(), signal.SIGSEGV)", _REFUSED))
    assert "Running in a child process." in profile.run("sgl:classify", **files.parameters())["log"]["info"]


def test_where_neither_may_load_numba_no_install_is_offered(profile, files):
    stand_in(profile, "numba", _REFUSED)
    done = profile.attempt("sgl:classify", **files.parameters())
    said = done.stdout + done.stderr
    assert done.returncode == 1
    assert "code signature" in said
    assert "not even in a child" in said
    assert "To install" not in said


def test_a_crash_of_the_child_is_an_error(profile, files):
    stand_in(profile, "numba", "import os; os.abort()")
    profile.attempt("sgl:classify", **files.parameters())
    done = profile.attempt("sgl:classify", **files.parameters())
    assert done.returncode == 1
    assert "The child process died" in done.stdout + done.stderr


def test_two_processes_starting_at_once_are_no_crash(profile, files):
    commands = [profile.command("sgl:classify", **files.parameters(OUTPUT=files.path(f"{i}.tif"))) for i in range(2)]
    running = [
        subprocess.Popen(command, env=profile.environment, stdout=subprocess.PIPE, text=True) for command in commands
    ]
    assert ["child process" in each.communicate()[0] for each in running] == [False, False]
    np.testing.assert_array_equal(read_raster(files.path("0.tif")), read_raster(files.path("1.tif")))
