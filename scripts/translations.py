"""Brings i18n/LANGUAGE.ts in line with the code, and compiles it. Name a new language to start one.

Qt's own extractor would file each string under its class, where `tr` does not look for it.
"""

from __future__ import annotations

import ast
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from sgl_engine.data.colours import COMPOSITES
from sgl_engine.jobs.tables.registry import TOOLS
from sgl_engine.legend import FIRST_COMPONENTS
from sgl_engine.reports.client_words import TEXTS, Words

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / "i18n"
#: The engine's words that the dialogs show. It knows nothing of Qt.
_OF_THE_ENGINE = [*(text for tool in TOOLS.values() for text in tool.texts()), *COMPOSITES, FIRST_COMPONENTS]
_OF_THE_ENGINE += [getattr(Words, name) for name in TEXTS]


def calls() -> Iterator[tuple[Path, ast.Call]]:
    """All in the code that users see."""
    for path in sorted([*ROOT.glob("ui/**/*.py"), *ROOT.glob("processing_provider/**/*.py")]):
        nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        yield from ((path, node) for node in nodes if isinstance(node, ast.Call))


def source_texts() -> list[str]:
    marked = (call.args[0] for _, call in calls() if getattr(call.func, "id", "") in ("tr", "translatable"))
    return sorted({*(str(each.value) for each in marked if isinstance(each, ast.Constant)), *_OF_THE_ENGINE})


def read(path: Path) -> dict[str, str]:
    messages = ElementTree.parse(path).iter("message") if path.exists() else ()
    return {each.findtext("source", ""): each.findtext("translation", "") for each in messages}


def write(path: Path, known: dict[str, str]) -> None:
    root = ElementTree.Element("TS", version="2.1", language=path.stem, sourcelanguage="en")
    if (note := ElementTree.parse(path).findtext("extra-translator") if path.exists() else None) is not None:
        ElementTree.SubElement(root, "extra-translator").text = note
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "SglClassifier"
    for text in source_texts():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = text
        ElementTree.SubElement(
            message, "translation", {} if known.get(text) else {"type": "unfinished"}
        ).text = known.get(text)
    ElementTree.indent(root, " ")
    path.write_bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True) + b"\n")


def main() -> None:
    for path in sorted({*FOLDER.glob("*.ts"), *(FOLDER / f"{language}.ts" for language in sys.argv[1:])}):
        write(path, read(path))
        subprocess.run(["lrelease", str(path)], check=True)


if __name__ == "__main__":
    main()
