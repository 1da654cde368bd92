"""The layout in docs/contributing.md is the tree's, and imports point down it."""

import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SOURCES = [
    path.relative_to(ROOT)
    for folder in ("ui", "processing_provider", "sgl_engine", "scripts", "benchmarks")
    for path in sorted((ROOT / folder).rglob("*.py"))
]
#: Who may use what. Only these import it, at any depth.
LIBRARIES = {"qgis": ("ui", "processing_provider", "scripts", "benchmarks")}
LIBRARIES["osgeo"] = ("sgl_engine/gis", "sgl_engine/jobs", "scripts", "benchmarks")


def documented():
    """The first word of each line of the layout."""
    block = (ROOT / "docs" / "contributing.md").read_text().split("```")[1]
    return [name for line in block.splitlines() for name in re.split(r"\s{2,}", line.strip())[0].split()]


def rank(path):
    """The place in the layout of the longest entry that holds `path`."""
    entries = documented()
    matches = [entry for entry in entries if re.fullmatch(entry.replace("*", "[^/]*") + "(.*)", path)]
    return entries.index(max(matches, key=lambda entry: len(entry.replace("*.py", ""))))


def imports(source):
    """Paths from the root for our own modules, and top-level names for others."""
    for node in ast.walk(ast.parse((ROOT / source).read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = Path(source.parents[node.level - 1] if node.level else "", *(node.module or "").split("."))
            for alias in node.names:
                options = (base / f"{alias.name}.py", base / alias.name / "__init__.py", Path(f"{base}.py"))
                found = next((each for each in (*options, base / "__init__.py") if (ROOT / each).exists()), None)
                yield found.as_posix() if found else base.parts[0]


def test_the_layout_names_every_folder_and_nothing_else():
    assert all(list(ROOT.glob(entry.rstrip("/"))) for entry in documented())
    named = {entry.rsplit("/", 1)[0] for entry in documented()}
    assert {re.sub("/(members|sources|products)$", "", source.parent.as_posix()) for source in SOURCES} <= named


def test_the_engine_has_no_import_circle():
    engine = [each for each in SOURCES if each.parts[0] == "sgl_engine" and each.name != "__init__.py"]
    graph = {each.as_posix(): set(imports(each)) for each in engine}
    assert set(graph) <= set(TopologicalSorter(graph).static_order())  # It raises CycleError, naming the circle.


@pytest.mark.parametrize("folder", sorted({source.parts[0] for source in SOURCES}))
def test_imports_point_down(folder):
    wrong = []
    for source in (each for each in SOURCES if each.parts[0] == folder):
        for target in imports(source):
            allowed = source.as_posix().startswith(LIBRARIES.get(target, ""))
            if not allowed or (target.endswith(".py") and rank(target) < rank(source.as_posix())):
                wrong.append(f"{source} imports {target}")
    assert not wrong


def test_no_line_assigns_several_things_at_once():
    def is_packed(node):
        if not (
            isinstance(node, ast.Assign)
            and isinstance(node.targets[0], ast.Tuple)
            and isinstance(node.value, ast.Tuple)
        ):
            return False
        is_swap = sorted(map(ast.unparse, node.targets[0].elts)) == sorted(map(ast.unparse, node.value.elts))
        return not is_swap and not any(isinstance(each, ast.Starred) for each in node.value.elts)

    nodes = ((source, node) for source in SOURCES for node in ast.walk(ast.parse((ROOT / source).read_text())))
    assert not [f"{source}:{node.lineno}" for source, node in nodes if is_packed(node)]
