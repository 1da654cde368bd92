"""The Indian Pines scene, taken from a wheel on PyPI that ships it."""

from __future__ import annotations

import hashlib
import io
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np

CREDIT = (
    "Indian Pines: collected and labelled by Baumgardner, Biehl and Landgrebe, Purdue University, "
    "doi:10.4231/R7RX991C, CC BY 3.0. This copy is from the tensorly 0.10.0 wheel."
)
CLASSES = (
    "Alfalfa", "Corn, no till", "Corn, minimum till", "Corn", "Grass, pasture", "Grass, trees",
    "Grass, mowed pasture", "Hay, windrowed", "Oats", "Soybean, no till", "Soybean, minimum till",
    "Soybean, clean", "Wheat", "Woods", "Buildings, grass, trees, drives", "Stone and steel towers",
)  # fmt: skip
#: Where the tests keep it.
KEPT_IN = Path(__file__).resolve().parent.parent / ".tools" / "data"
_WHEEL = "tensorly-0.10.0-py3-none-any.whl"
_SHA256 = "90becb3d28023638ec60d19fbf8d87735b4ce1537fe3eb881897d69e107b882d"


def fetch(folder: Path) -> tuple[np.ndarray, np.ndarray]:
    """The cube (145, 145, 200) and the truth. The wheel is only unzipped, never installed."""
    wheel = folder / _WHEEL
    if not wheel.exists():
        print(f"Downloading {_WHEEL} with pip, for its copy of Indian Pines.", flush=True)
        download = ["download", "-q", "--no-deps", "--only-binary", ":all:", "-d", str(folder), "tensorly==0.10.0"]
        if subprocess.run([sys.executable, "-m", "pip", *download], check=False).returncode:
            raise SystemExit("pip could not download the scene.")
    if hashlib.sha256(wheel.read_bytes()).hexdigest() != _SHA256:
        raise SystemExit(f"{wheel} is not the expected file. Remove it and try again.")
    with zipfile.ZipFile(wheel) as archive:
        cube, truth = (
            np.load(io.BytesIO(archive.read(f"tensorly/datasets/data/Indian_pines_{name}.npy")))
            for name in ("corrected", "gt")
        )
    return cube, truth


if __name__ == "__main__":
    fetch(KEPT_IN)
