"""Builds the plugin's ZIP. An argument names another folder than dist."""

from __future__ import annotations

import configparser
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CONTENTS = (
    "__init__.py",
    "plugin.py",
    "metadata.txt",
    "LICENSE",
    "README.md",
    "CHANGELOG.md",
    "docs/*.md",
    "docs/images/*",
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
    with zipfile.ZipFile(target, "w") as archive:
        for path in sorted(path for pattern in CONTENTS for path in ROOT.glob(pattern)):
            entry = zipfile.ZipInfo(f"sgl_classifier/{path.relative_to(ROOT).as_posix()}")
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)
    if any("example.org" in value for value in metadata["general"].values()):
        print("Note: metadata.txt still holds example.org placeholders. Set them before you publish.", file=sys.stderr)
    return target


if __name__ == "__main__":
    print(make_zip(Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "dist"))
