"""The first promise, without QGIS: every released flag and Python name keeps working."""

import dataclasses

import numpy as np
import pytest
from gis_support import read_raster
from interface import RELEASES, describe_commands, released

import sgl_engine
from sgl_engine.cli import main
from sgl_engine.cli.flags import make_parser
from support import draw_labels, make_scene


def as_a_script_sees(flag):
    """Releases wrote "no file" as None for some flags and as "" for others, which no script can tell apart."""
    return {**flag, "default": "" if flag["default"] is None else flag["default"]}


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_every_command_and_flag(release):
    commands = describe_commands(make_parser())
    for name, then in released(release, "commands").items():
        now = commands[name]
        assert now["arguments"] == then["arguments"]
        assert set(now["required"]) <= set(then["required"])
        assert {flag: as_a_script_sees(now["flags"][flag]) for flag in then["flags"]} == {
            flag: as_a_script_sees(facts) for flag, facts in then["flags"].items()
        }


def test_the_commands_results_and_exit_codes(files, capsys):
    assert main(["classify", files.scene, files.labels, "--field", "class", "--output", files.output]) == 0
    assert capsys.readouterr().out.startswith("ESTIMATED_ACCURACY: ")
    assert main(["superpixels", files.scene, "--output", files.output]) == 0
    assert capsys.readouterr().out == f"COUNT: {read_raster(files.output).max()}\n"
    assert main(["superpixels", files.labels, "--output", files.output]) == 1


def test_the_settings_keep_their_order_and_defaults():
    then = {"method": "automatic", "superpixels": 0, "compactness": 10, "beta": 0.9, "sigma_s": 0.2, "sigma_l": 0.45}
    then |= {"neighbours": 8, "mu": 0.125, "h": 15, "threads": 0, "memory_mb": 0, "tile_size": 0}
    assert list(dataclasses.asdict(sgl_engine.Settings()).items())[: len(then)] == list(then.items())


def test_a_script_of_the_first_release():
    heard = set()

    class Listener(sgl_engine.Monitor):
        def progress(self, stage, fraction):
            heard.add("progress")

        def note(self, text):
            heard.add("note")

        def warn(self, text):
            heard.add("warn")

        def cancelled(self):
            return "stop" in heard

    cube, truth = make_scene()
    options = {**dataclasses.asdict(sgl_engine.Settings()), "monitor": Listener()}
    segments = sgl_engine.superpixels(cube=cube, **options)
    scene = sgl_engine.prepare(cube=cube, segments=segments, **options)
    result = scene.classify(labels=draw_labels(truth), monitor=Listener())
    assert isinstance(scene, sgl_engine.Scene)
    assert isinstance(result, sgl_engine.Result)
    assert scene.segments.shape == result.classes.shape == result.confidence.shape == truth.shape
    assert result.probabilities.shape == (*truth.shape, 3)
    assert result.codes.tolist() == [1, 2, 3]
    assert isinstance(result.estimated_accuracy, float)
    assert scene.seconds
    assert result.seconds
    assert result.suggestions(20).shape == result.suggestions(count=20, among=truth > 0).shape == (20, 2)
    assert result.suspects().shape == (0, 2)
    assert heard >= {"progress", "note"}
    with pytest.raises(ValueError, match="No label") as raised:
        scene.classify(np.zeros_like(truth))
    assert isinstance(raised.value, sgl_engine.SglError)
    assert isinstance(sgl_engine.__version__, str)
    heard.add("stop")
    with pytest.raises(sgl_engine.Cancelled):
        sgl_engine.prepare(cube, monitor=Listener())
