"""The plugin on real PyQt6, which QGIS 4 is built on. qt6/ holds a stand-in for QGIS 4's own packages."""

import ast
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from benchmarks.profiles import ROOT

pytestmark = pytest.mark.online
QT6 = Path(__file__).with_name("qt6")
_CHECK = """
import functools, importlib, json, sys, stand_in
for module, *path in json.load(sys.stdin):
    try:
        functools.reduce(getattr, path, importlib.import_module("qgis.PyQt." + module))
    except AttributeError:
        print(module, *path, sep=".")
"""


def qt_names():
    """[module, class, attribute, ...] for each use of something imported from qgis.PyQt."""
    for path in (*ROOT.glob("ui/**/*.py"), *ROOT.glob("processing_provider/**/*.py")):
        nodes = list(ast.walk(ast.parse(path.read_text())))
        imports = [
            node for node in nodes if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("qgis.PyQt.")
        ]
        modules = {alias.name: node.module.split(".")[-1] for node in imports for alias in node.names}
        for node in (node for node in nodes if isinstance(node, (ast.Name, ast.Attribute))):
            parts = ast.unparse(node).split(".")
            if parts[0] in modules and all(part.isidentifier() for part in parts):
                yield [modules[parts[0]], *parts]


@pytest.fixture(scope="module")
def on_qt6(tmp_path_factory):
    """Runs Python with PyQt6, and with no way to the real QGIS. It returns what that prints."""
    folder = tmp_path_factory.mktemp("qt6")
    subprocess.run([sys.executable, "-m", "pip", "install", "-q", "--target", folder, "PyQt6"], check=True)
    (folder / "sgl_classifier").symlink_to(ROOT)
    paths = os.pathsep.join([str(QT6), str(folder), os.environ.get("PYTHONPATH", "")])
    environment = {**os.environ, "PYTHONPATH": paths, "QT_QPA_PLATFORM": "offscreen"}
    options = {"cwd": folder, "env": environment, "text": True, "timeout": 120}
    return lambda *arguments, given="": subprocess.check_output([sys.executable, *arguments], input=given, **options)


def test_every_qt_name_is_one_that_qgis_4_offers(on_qt6):
    names = list(qt_names())
    assert len(names) > 100
    assert on_qt6("-c", _CHECK, given=json.dumps(names)) == ""


def test_the_widgets_run(on_qt6):
    assert on_qt6(QT6 / "steps.py").startswith("Done on Qt 6")
