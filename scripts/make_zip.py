"""Builds the plugin's ZIP. An argument names another folder than dist."""

from __future__ import annotations

import configparser
import sys
import zipfile
from pathlib import Path

from .make_manual import ROOT, pages

CONTENTS = (
    "__init__.py",
    "plugin.py",
    "metadata.txt",
    "LICENSE",
    "README.md",
    "CHANGELOG.md",
    "docs/images/*",
    "i18n/*.qm",
    "processing_provider/**/*.py",
    "processing_provider/models/*.model3",
    "sgl_engine/**/*.py",
    "ui/**/*.py",
    "ui/icons/*.svg",
)


def make_zip(folder: Path) -> Path:
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"sgl_classifier-{metadata['general']['version']}.zip"
    files = {path.relative_to(ROOT).as_posix(): path.read_bytes() for each in CONTENTS for path in ROOT.glob(each)}
    files |= {name: text.encode() for name, text in pages().items()}
    with zipfile.ZipFile(target, "w") as archive:
        for name, data in sorted(files.items()):
            entry = zipfile.ZipInfo(f"sgl_classifier/{name}")
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    if any("example.org" in value for value in metadata["general"].values()):
        print("Note: metadata.txt still holds example.org placeholders. Set them before you publish.", file=sys.stderr)
    return target


if __name__ == "__main__":
    print(make_zip(Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "dist"))
