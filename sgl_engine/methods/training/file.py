"""The training file: a ZIP of one JSON document and raw arrays. docs/training.md gives the layout.

It is data only. The reader trusts nothing in it: every size is checked before it is read, and every value after.
The entries' names are part of the format, so some differ from the code's: "lens" is the projection, "seen" the
examples' features, "pieces" their patches and "districts" their spatial folds.
"""

from __future__ import annotations

import json
import math
import os
import re
import zipfile
import zlib
from pathlib import Path
from typing import Any

import numpy as np

from ...assumptions import Guessing
from ...errors import SglError
from ...legend import MapClass
from ...settings import MAX_CLASSES
from ...spectral.fields import FIELD_SCALES
from ...spectral.texture import TEXTURE_BANDS
from ...spectral.transforms import BandStatistics
from ...version import VERSION
from ..automatic.features import Feature, FeatureTable
from ..automatic.projection import COMPONENTS, Projection
from ..automatic.sources.pretrained import TOKENS
from ..automatic.sources.protocol import FeatureSource
from ..automatic.sources.spectra import SpectrumSource
from ..automatic.sources.texture import TextureSource
from ..examples import Targets
from ..layout import fine_scale
from ..tuning.method import ExampleTuning
from .contents import NumberedBand, TrainingContents

FORMAT = "sgl-training"
FORMAT_VERSION = 1
_DOCUMENT = "training.json"
_MAX_BYTES = 256 << 20
_MAX_DOCUMENT = 4 << 20
_MAX_BANDS = 3000
_MAX_EXAMPLES = 4 * MAX_CLASSES
_LARGEST = 1e18
_SMALLEST_DEVIATION = 1e-20
_MOST_DEVIATIONS = 1e5
#: The least and the greatest value of an array, or of all in a folder. Real ones lie far within these.
_RANGES = {
    "scene/covariance": (-1.01, 1.01),
    "scene/noise": (-1e6, 1e6),
    "scene/shares": (0, 1.01),
    "lens": (-1e7, 1e7),
    "lens/floors": (1e-9, 1e6),
    "lens/widths": (1e-12, 1e12),
    "lens/hms": (1e-12, 1e12),
    "examples/weights": (1e-6, 1e6),
    "examples/evidence": (0, 1e6),
    "seen": (-1e8, 1e8),
}
_FIRST_SOURCES: tuple[FeatureSource, ...] = (SpectrumSource(), TextureSource())
_WHOLE = ("classes", "pieces", "groups", "districts")


def _shapes(
    bands: int, examples: int, classes: int, sizes: dict[str, Any], widths: dict[Feature, int]
) -> dict[str, tuple[int, ...]]:
    """Return the shape of every array in a training file, by its name."""
    depth = sizes["depth"]
    components = sizes["components"]
    sample = sizes["scene_pixels"]
    textured = min(components, TEXTURE_BANDS)
    return {
        **dict.fromkeys(("scene/mean", "scene/deviation"), (bands,)),
        **dict.fromkeys(("scene/covariance", "scene/noise"), (bands, bands)),
        "scene/pixels": (sample, bands),
        "scene/shares": (classes,),
        "lens/axes": (bands, depth),
        "lens/principal": (depth, components),
        "lens/floors": (textured,),
        "lens/widths": (FIELD_SCALES,),
        "lens/hms": (2,),
        **({"lens/picture": (depth + 1, 3)} if TOKENS in widths else {}),
        "examples/spectra": (examples, bands),
        **{f"examples/{name}": (examples,) for name in (*_WHOLE, "weights", "evidence")},
        **{f"seen/{feature}": (examples, width) for feature, width in widths.items()},
    }


def write_training(training: TrainingContents, path: str | os.PathLike[str]) -> None:
    """Write a training file. An earlier file at `path` is replaced only by a whole new one."""
    if len(training.bands) > _MAX_BANDS:
        raise SglError(f"A training file holds at most {_MAX_BANDS:,} bands, not {len(training.bands):,}.")
    projection = training.projection
    targets = training.targets
    patches, groups, folds = (
        np.unique(each, return_inverse=True)[1] for each in (targets.patches, targets.groups, targets.folds)
    )
    scene = {name: getattr(training.statistics, name) for name in ("mean", "deviation", "covariance", "noise")}
    folders = {
        "scene": {**scene, "pixels": training.scene_pixels, "shares": training.class_shares},
        "lens": {
            "axes": projection.axes,
            "principal": projection.to_pca,
            "floors": projection.texture_floors,
            "widths": training.typical_steps,
            "hms": [training.scale.compactness, training.scale.reach],
            **({} if projection.picture is None else {"picture": projection.picture}),
        },
        "examples": dict(zip(_WHOLE, (targets.classes, patches, groups, folds)))
        | {"spectra": training.spectra, "weights": targets.weights, "evidence": targets.evidence},
        "seen": {feature: training.features[feature] for own in training.sources.values() for feature in own},
    }
    document = {
        "format": FORMAT,
        "version": FORMAT_VERSION,
        "written_by": VERSION,
        "classes": [{"code": each.code, "name": each.name, "colour": each.colour} for each in training.classes],
        "bands": [
            {name: getattr(each, name) for name in ("number", "name", "wavelength", "width", "colour")}
            for each in training.bands
        ],
        "former_scaling": training.former_scaling,
        "as_declared": training.guessing.as_declared,
        "land": sorted(training.guessing.land),
        "band_total": training.band_total,
        "pixel_metres": training.pixel_metres,
        "examples": len(training.spectra),
        "scene_pixels": len(training.scene_pixels),
        "depth": projection.to_pca.shape[0],
        "components": projection.to_pca.shape[1],
        "sources": {
            name: {feature: training.features[feature].shape[1] for feature in own}
            for name, own in training.sources.items()
        },
    }
    entries = {_DOCUMENT: json.dumps(document, indent=1).encode()}
    for folder, arrays in folders.items():
        entries |= {f"{folder}/{name}": np.asarray(values, "<f8").tobytes() for name, values in arrays.items()}
    partial = Path(f"{os.fspath(path)}.{os.urandom(4).hex()}.partial")
    try:
        with zipfile.ZipFile(partial, "w") as archive:
            # The entries get no dates, so that the same training always gives the same file.
            for name, data in entries.items():
                archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
        os.replace(partial, path)
    except OSError as error:
        partial.unlink(missing_ok=True)
        raise SglError(f"Cannot write {path}: {error.strerror}.") from error


def read_training(path: str | os.PathLike[str]) -> TrainingContents:
    """Read a training file, or raise `SglError` with the cause."""
    try:
        with open(path, "rb") as file:
            if file.read(2) != b"PK":
                raise SglError(f"{path} is not a training file. SGL Classify writes one as its output Training.")
        if os.path.getsize(path) > _MAX_BYTES:
            raise SglError(f"{path} is larger than the {_MAX_BYTES >> 20} MB that a training file may be.")
    except OSError as error:
        raise SglError(f"Cannot read {path}: {error.strerror}.") from error
    try:
        with zipfile.ZipFile(path) as archive:
            return _read(archive, path)
    except SglError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, NotImplementedError, RuntimeError) as error:
        raise SglError(f"{path} is truncated or damaged ({error}). Copy it again.") from error
    except (AttributeError, KeyError, TypeError, ValueError, OverflowError) as error:
        raise SglError(f"{path} is damaged: {type(error).__name__}: {str(error)[:200]}.") from error


def _require(condition: Any, what: str) -> None:
    """Raise a `ValueError` that says that `what` is not valid, unless the condition holds."""
    if not condition:
        raise ValueError(f"{what} is not valid")


def _within(value: Any, least: float, most: float) -> bool:
    """Return whether the value is an integer from `least` to `most`."""
    return type(value) is int and least <= value <= most


def _read(archive: zipfile.ZipFile, path: str | os.PathLike[str]) -> TrainingContents:
    """Read and check the document and the arrays of an open training file."""
    sizes = {entry.filename: entry.file_size for entry in archive.infolist()}
    if sum(sizes.values()) > _MAX_BYTES or sizes.get(_DOCUMENT, 0) > _MAX_DOCUMENT:
        raise SglError(f"{path} unpacks to more than a training file may: it is oversized.")
    _require(
        {each.compress_type for each in archive.infolist()} <= {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}, "packing"
    )

    def unpacked(name: str) -> bytes:
        """Return an entry's bytes, without unpacking beyond the size that it declares."""
        with archive.open(name) as entry:
            return entry.read(sizes[name] + 1)  # Never more than it declares.

    document = json.loads(unpacked(_DOCUMENT)) if _DOCUMENT in sizes else None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise SglError(f"{path} is a ZIP file, but not a training file.")
    _require(_within(document["version"], 1, math.inf), "version")
    if document["version"] > FORMAT_VERSION:
        raise SglError(
            f"{path} is of format {document['version']}, from a newer SGL Classifier. This one, {VERSION}, reads up "
            f"to format {FORMAT_VERSION}. Upgrade it."
        )
    classes = _classes(document["classes"])
    bands = _bands(document)
    limits = {
        "examples": _MAX_EXAMPLES,
        "scene_pixels": _MAX_EXAMPLES,
        "depth": 2 * COMPONENTS,
        "components": COMPONENTS,
    }
    for name, most in limits.items():
        _require(_within(document[name], 1, most), name)
    metres = document["pixel_metres"]
    _require(metres is None or 0 < metres < _LARGEST, "pixel_metres")
    sources = _sources(document)
    widths = {feature: width for own in sources.values() for feature, width in own.items()}
    arrays = {}
    for name, shape in _shapes(len(bands), document["examples"], len(classes), document, widths).items():
        _require(sizes[name] == 8 * math.prod(shape), f"the size of {name}")
        arrays[name] = np.frombuffer(unpacked(name), "<f8").reshape(shape).astype(np.float64)
        _require((np.abs(arrays[name]) < _LARGEST).all(), name)
    return _assembled(arrays, classes, bands, {name: list(own) for name, own in sources.items()}, document)


def _sources(document: dict[str, Any]) -> dict[str, dict[Feature, int]]:
    """Return the checked widths of each source's features.

    Files from before release 0.4.0 do not list their sources, and get the usual ones.
    """
    usual = {each.name: each.widths(document["depth"], document["components"]) for each in _FIRST_SOURCES}
    sources = document.get("sources", usual)
    _require(SpectrumSource.name in sources, "the list of sources")
    for name, widths in sources.items():
        in_range = all(_within(width, 1, _MAX_BANDS) for width in widths.values())
        _require(in_range and widths == usual.get(name, widths), "the list of sources")
    return dict(sources)


def _classes(entries: Any) -> list[MapClass]:
    """Return the classes that the document's `entries` describe, after checking them."""
    classes = [MapClass(each["code"], each["name"], each["colour"]) for each in entries]
    _require(2 <= len({each.code for each in classes}) == len(classes) <= MAX_CLASSES, "the list of classes")
    for each in classes:
        named = not re.search("[\0-\x1f\ud800-\udfff]", each.name)
        _require(
            _within(each.code, -(2**63), 2**63 - 1) and named and re.fullmatch("#[0-9a-fA-F]{6}", each.colour),
            "a class",
        )
    return classes


def _bands(document: dict[str, Any]) -> list[NumberedBand]:
    """Return the bands that the document describes, after checking them."""
    bands = [
        NumberedBand(
            each["name"],
            each["wavelength"],
            each.get("width"),
            colour=str(each.get("colour", "")),
            number=each["number"],
        )
        for each in document["bands"]
    ]
    _require(1 <= len(bands) <= _MAX_BANDS and _within(document["band_total"], 1, 1e6), "the list of bands")
    for each in bands:
        known = all(value is None or 1e-3 < value < 1e9 for value in (each.wavelength, each.width))
        _require(_within(each.number, 1, 1e6) and isinstance(each.name, str) and known, "a band")
    return bands


def _check_numbers(arrays: dict[str, np.ndarray]) -> None:
    """Raise `ValueError` if the arrays hold numbers that no scene could have given.

    Such numbers would overflow in single precision, or keep a solver from ending.
    """
    for name, values in arrays.items():
        least, most = _RANGES.get(name) or _RANGES.get(name.split("/")[0], (-_LARGEST, _LARGEST))
        _require(least <= values.min() and values.max() <= most, name)
    covariance = arrays["scene/covariance"]
    deviation = arrays["scene/deviation"]
    for name in ("scene/covariance", "scene/noise"):
        symmetric = np.allclose(arrays[name], arrays[name].T, atol=1e-4)
        _require(symmetric and np.linalg.eigvalsh(arrays[name])[0] > -1e-4 * max(np.trace(arrays[name]), 1), name)
    _require((np.abs(deviation) > _SMALLEST_DEVIATION).all(), "scene/deviation")
    for name in ("scene/pixels", "examples/spectra"):  # Single pixels may be wild, but not most of a band's.
        usual = np.median(np.abs(arrays[name] - arrays["scene/mean"]), axis=0)
        _require((usual < _MOST_DEVIATIONS * np.abs(deviation)).all(), f"scene/deviation, or {name},")
    _require(
        ((covariance @ arrays["lens/axes"]) * arrays["lens/axes"]).sum(axis=0).min() > _SMALLEST_DEVIATION, "lens/axes"
    )


def _assembled(
    arrays: dict[str, np.ndarray],
    classes: list[MapClass],
    bands: list[NumberedBand],
    sources: dict[str, list[Feature]],
    document: dict[str, Any],
) -> TrainingContents:
    """Check the values of a file's arrays, and put them together as a training's contents."""
    _check_numbers(arrays)
    whole = {name: arrays[f"examples/{name}"].astype(np.int64) for name in _WHOLE}
    for name, values in whole.items():
        _require((values == arrays[f"examples/{name}"]).all() and 0 <= values.min() <= values.max() < len(values), name)
    _require(np.unique(whole["classes"]).tolist() == list(range(len(classes))), "examples/classes")
    _require(whole["groups"].max() > 0 and whole["districts"].max() > 0, "examples/groups")
    single = {name: values.astype(np.float32) for name, values in arrays.items()}
    weights = arrays["examples/weights"]
    evidence = arrays["examples/evidence"]
    return TrainingContents(
        classes=classes,
        bands=bands,
        band_total=document["band_total"],
        pixel_metres=document["pixel_metres"],
        statistics=BandStatistics(*(arrays[f"scene/{name}"] for name in ("mean", "deviation", "covariance", "noise"))),
        scene_pixels=single["scene/pixels"],
        projection=Projection(
            arrays["lens/axes"], single["lens/principal"], single["lens/floors"], single.get("lens/picture")
        ),
        typical_steps=single["lens/widths"],
        scale=fine_scale(*arrays["lens/hms"].tolist()),
        spectra=single["examples/spectra"],
        sources=sources,
        features=FeatureTable({feature: single[f"seen/{feature}"] for own in sources.values() for feature in own}),
        targets=Targets(
            whole["classes"],
            len(classes),
            weights,
            whole["pieces"],
            whole["groups"],
            whole["districts"],
            evidence,
            ExampleTuning(),
            ExampleTuning.max_centres,
        ),
        class_shares=arrays["scene/shares"],
        former_scaling=document.get("former_scaling", True) is not False,
        guessing=Guessing(document.get("as_declared") is True, frozenset(map(float, document.get("land", ())))),
    )
