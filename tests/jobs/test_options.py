"""Each tool's table of options is the one source of its flags, its keywords and its page in the manual."""

import doctest
import importlib
import math

import numpy as np
import pytest
from gis_support import box, read_raster

import sgl_engine
from scripts.make_reference import PAGE, reference
from sgl_engine import SglError
from sgl_engine.cli import main
from sgl_engine.cli.flags import flag_of, make_parser
from sgl_engine.jobs.tables.registry import TOOLS
from sgl_engine.option import Choice, Number
from support import make_scene

BOUNDED = [
    pytest.param(tool, option, id=f"{tool.name}-{option.keyword}")
    for tool in TOOLS.values()
    for option in tool.options
    if isinstance(option, (Number, Choice)) and not option.hidden
]


def help_of(name, capsys):
    with pytest.raises(SystemExit):
        make_parser().parse_args([name, "--help"])
    return capsys.readouterr().out


@pytest.mark.parametrize("tool", TOOLS.values(), ids=list(TOOLS))
def test_each_option_is_a_flag_or_an_argument(tool, capsys):
    words = help_of(tool.name, capsys).replace(",", " ").split()
    for option in (each for each in tool.options if each.in_command):
        assert ((option.argument or flag_of(option)) in words) != option.hidden, option.id


def test_a_method_that_would_be_refused_is_not_offered_and_a_released_script_still_runs(files, capsys):
    assert "paper" not in help_of("find", capsys)
    command = ["find", files.scene, files.labels, "--target", "1", "-o", files.output]
    assert main([*command, "--method", "automatic", "--no-cloud-mask", "--field", "class"]) == 0


@pytest.mark.parametrize(("tool", "option"), BOUNDED)
def test_a_bad_value_is_refused_by_name_before_any_file_is_read(tool, option):
    required = {each.keyword: "missing" for each in tool.options if each.required}
    for bad in (-1, math.nan, "many"):
        with pytest.raises(SglError, match=f"^{option.keyword} must be"):
            sgl_engine.run(tool.name, **required, **{option.keyword: [bad] if option.default == [] else bad})


def test_the_command_files_and_arrays_give_one_message(files, capsys):
    message = "min_confidence must be a number from 0 to 1, not 2."
    assert main(["classify", files.scene, files.labels, "-o", files.output, "--min-confidence", "2"]) == 1
    assert message in capsys.readouterr().err
    with pytest.raises(SglError, match=message):
        sgl_engine.run("classify", input=files.scene, labels=files.labels, output=files.output, min_confidence=2)
    with pytest.raises(SglError, match=message):
        sgl_engine.prepare(files.cube).classify(files.drawn, min_confidence=2)


def test_files_and_arrays_give_the_same_pixels(files):
    cube = make_scene(noise=900)[0]
    results = sgl_engine.run(
        "sgl:classify", input=files.raster(cube), labels=files.labels, min_confidence=0.9, output=files.folder / "a.tif"
    )
    on_arrays = sgl_engine.prepare(cube).classify(files.drawn, min_confidence=0.9)
    assert np.unique(on_arrays.classes).tolist() == [1, 2, 3, 4]
    np.testing.assert_array_equal(read_raster(results["output"]), on_arrays.classes)
    assert results["estimated_accuracy"] == pytest.approx(on_arrays.estimated_accuracy)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"output": None}, "classify needs output"),
        ({"outptu": "a.tif"}, "no option outptu. Its options are input, labels"),
        ({"input": np.ones((3, 3))}, "input must be a path"),
        ({"keep_labels": "no"}, "keep_labels must be True or False"),
    ],
)
def test_a_wrong_call_names_its_cause(files, options, cause):
    with pytest.raises(SglError, match=cause):
        sgl_engine.run("classify", **{"input": files.scene, "labels": files.labels, "output": files.output, **options})


def test_warnings_are_counted(files):
    few = files.vector([(box(1, 1, 2, 2), 1), (box(1, 15, 2, 16), 2)])
    runs = [
        sgl_engine.run("classify", input=files.scene, labels=each, output=files.output) for each in (files.labels, few)
    ]
    assert [bool(each["warnings"]) for each in runs] == [False, True]


def test_a_training_is_applied_within_a_mask_to_one_scene_and_to_a_folder(files):
    training = files.path("t.sgl")
    sgl_engine.run("classify", input=files.scene, labels=files.labels, output=files.output, training=training)
    given = {"training": training, "mask": files.vector([(box(0, 0, 48, 30), 1)]), "memory": 512, "mask_clouds": False}
    one = read_raster(sgl_engine.run("apply", input=files.scene, output=files.output, **given)["output"])
    sgl_engine.run("apply", scenes=[files.scene], output_folder=files.folder / "maps", **given)
    assert one[:, :30].all()
    assert not one[:, 30:].any()
    np.testing.assert_array_equal(read_raster(files.path("maps/scene.tif")), one)


def test_the_reference_page_is_that_of_the_tables():
    assert PAGE.read_text(encoding="utf-8") == reference(), "run python -m scripts.make_reference"


@pytest.mark.parametrize(
    "module", ["api", "estimator", "methods.training.training", "monitor", "on_files", "results", "settings"]
)
def test_the_examples_in_the_docstrings_run(module, files, monkeypatch):
    if module == "results":
        pytest.importorskip("xarray")
    monkeypatch.chdir(files.folder)
    names = {"np": np, "sgl_engine": sgl_engine, "cube": files.cube, "labels": files.drawn}
    outcome = doctest.testmod(importlib.import_module(f"sgl_engine.{module}"), globs=names)
    assert outcome.attempted > 0
    assert outcome.failed == 0
