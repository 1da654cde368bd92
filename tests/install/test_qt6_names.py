"""Every Qt name that the plugin uses exists in PyQt6, which QGIS 4 is built on."""

import ast
import json
import subprocess
import sys

import pytest

from benchmarks.profiles import ROOT

_CHECK = """
import functools, importlib, json, sys
for module, *path in json.load(sys.stdin):
    try:
        functools.reduce(getattr, path, importlib.import_module("PyQt6." + module))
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


@pytest.mark.online
def test_the_qt_names_exist_in_pyqt6(tmp_path):
    subprocess.run([sys.executable, "-m", "pip", "install", "-q", "--target", tmp_path, "PyQt6"], check=True)
    names = list(qt_names())
    assert len(names) > 100
    missing = subprocess.check_output([sys.executable, "-c", _CHECK], input=json.dumps(names), cwd=tmp_path, text=True)
    assert set(missing.split()) == {"QtWidgets.QAction", "QtWidgets.QUndoCommand"}  # qgis.PyQt keeps them there.
