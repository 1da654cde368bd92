"""Quality layers: how to know one by its name, and which of its values mean that a pixel is not clear."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

#: The classes of Sentinel-2's scene classification that are left out: no data, defective, cloud shadow, medium and high
#: cloud, and thin cirrus.
SCL_CLASSES = (0, 1, 3, 8, 9, 10)
#: The bits of Landsat's QA_PIXEL that leave a pixel out: fill, dilated cloud, cirrus, cloud, and cloud shadow.
QA_PIXEL_BITS = 0b11111
_HLS_FMASK_BITS = 0b1111  # Cirrus, cloud, next to cloud, and cloud shadow. The fill, 255, has them too.
_FMASK_FILL = 255
_FMASK_CLASSES = (2, 4, _FMASK_FILL)  # In the Fmask program's own files: cloud shadow, cloud and fill.
_PYTHON_FMASK_CLASSES = (0, 2, 3)  # In python-fmask's files, as from Digital Earth Australia: fill, cloud and shadow.
_PYTHON_FMASK_WATER = 5  # The Fmask program has no such class, and HLS sets higher bits nearly everywhere.
_QA60_BITS = 0b11 << 10  # Cloud and cirrus.
# The indices of UDM2's bands. The first bit of its band of flags marks fill.
_UDM2_SHADOW = 2
_UDM2_CLOUD = 5
_UDM2_FLAGS = 7


def _word(pattern: str) -> re.Pattern[str]:
    """Compile a pattern that matches only as a whole word, in upper or lower case."""
    return re.compile(rf"(?<![a-z0-9])({pattern})(?![a-z0-9])", re.I)


#: A band of whole numbers with one of these names is a quality layer, whatever it looks like.
SURE_NAMES = _word(
    r"fmask|udm2?|scl|b?qa\d*|qa_?(pixel|radsat|aerosol)|pixel_?qa|msk|vi.quality|pixel.reliability|refl.(qc|state)|state.1km"
)
#: A measurement may have one of these names too, so its values must also look like flags.
LIKELY_NAMES = _word(r"qc|quality|flags?|mask|cloud ?mask|scene.class\w*")


#: The end of the name of a band that describes the observation. A slope's angle or a date of green-up describes the
#: land.
OBSERVATION_NAMES = re.compile(
    r"((?<![a-z])([sv][za]a|sza|oza|oaa|aot|wvp|(msk.)?(cld|snw)prb|cl[pm]|cs.cdf|cloud.?prob\w*|data.?mask|(clear|total)ob|provenance"
    r"|(sun|solar|view|viewing|sensor|satellite|relative).?(zenith|azimuth|elevation)\w*|(\w+.)?incidence(.?angle\w*)?"
    r"|oa_(?!fmask)[a-z]\w*|(composite|refl).day.of.(the.)?year|refl.(raz|szen|vzen)"
    r"|(acquisition|observation|obs).?(date|day|time|count))|^[\dT_. -]*(angle|date|doy|day.?of.?year|time|timestamp))"
    r"(.\d+m?)*$",
    re.I,
)
#: A mask with one of these names marks the pixels to use, and not those to leave out.
GOOD_NAMES = _word(r"(?<!no.)(?<!not.)(?<!non.)(valid|good|usable|clear(?!.?cut)|cloud.?free|data.?mask|cs|cs.cdf)")
#: Finds the word that marks a file as a quality layer. The layer's own part of the name starts at that word.
LAYER_IN_NAME = _word("udm2|fmask|qa_pixel|scl")


@dataclass(frozen=True)
class Convention:
    """The way in which one product's quality layer marks the pixels that are not clear."""

    name: str
    bands: int
    #: Takes the layer's values (rows, columns, bands) and returns the pixels that are cloud, shadow or fill.
    leaves_out: Callable[[np.ndarray], np.ndarray]


def _bits(values: np.ndarray, band: int = 0) -> np.ndarray:
    """Return one band as integers whose bits can be tested, with NaN as 0."""
    return np.nan_to_num(values[:, :, band]).astype(np.int64)


def _udm2(values: np.ndarray) -> np.ndarray:
    """Return the pixels that PlanetScope's UDM2 marks as shadow, cloud or fill."""
    return (_bits(values, _UDM2_SHADOW) | _bits(values, _UDM2_CLOUD) | _bits(values, _UDM2_FLAGS) & 1) > 0


#: The known conventions, keyed by the word that names each in the mask values, and in a file's or a band's name.
CONVENTIONS = {
    "scl": Convention("Sentinel-2's SCL", 1, lambda values: np.isin(values[:, :, 0], SCL_CLASSES)),
    "qa_pixel": Convention("Landsat's QA_PIXEL", 1, lambda values: _bits(values) & QA_PIXEL_BITS > 0),
    "qa60": Convention("Sentinel-2's QA60", 1, lambda values: _bits(values) & _QA60_BITS > 0),
    "oa_fmask": Convention("python-fmask's classes", 1, lambda values: np.isin(values[:, :, 0], _PYTHON_FMASK_CLASSES)),
    "fmask": Convention("the Fmask of HLS", 1, lambda values: _bits(values) & _HLS_FMASK_BITS > 0),
    "udm2": Convention("PlanetScope's UDM2", 8, _udm2),
}
#: If a date has several layers, the first of these is used.
PREFERRED_LAYERS = ("scl", "qa_pixel", "oa_fmask", "fmask", "udm2", "qa60")
_FMASK_PROGRAM = Convention("Fmask's classes", 1, lambda values: np.isin(values[:, :, 0], _FMASK_CLASSES))


def has_word(name: str, word: str) -> bool:
    """Return whether `word` occurs in `name` as a whole word, in upper or lower case."""
    return bool(_word(word).search(name.replace("-", "_")))


def is_measurement(name: str) -> bool:
    """Return whether a season's band, to judge by its name, measures the land and is no quality layer or angle."""
    return not (SURE_NAMES.search(name) or OBSERVATION_NAMES.search(name))


def preferred_layer(names: Sequence[str]) -> tuple[str, str]:
    """Return the best quality layer among `names`, as its word in `CONVENTIONS` and its name.

    Both are "" if there is none.
    """
    found = ((word, name) for word in PREFERRED_LAYERS for name in names if has_word(name, word))
    return next(found, ("", ""))


def convention_for(word: str, file_name: str, sample: Callable[[], np.ndarray]) -> Convention:
    """Return the convention that `word` names.

    Three kinds of layer are called Fmask. Only for that word is `sample` called, to tell them apart by their values.
    """
    if word != "fmask" or "HLS" in file_name:
        return CONVENTIONS[word]
    if file_name.startswith("ga_"):  # Geoscience Australia names its files so.
        return CONVENTIONS["oa_fmask"]
    values = set(np.unique(np.nan_to_num(sample(), nan=_FMASK_FILL)).tolist())
    classes = values - {_FMASK_FILL}
    if not classes or max(classes) > _PYTHON_FMASK_WATER:
        return CONVENTIONS[word]
    # In the Fmask program's files, 0 is clear land, which hardly any scene lacks. In python-fmask's, it is fill.
    is_python_fmask = _PYTHON_FMASK_WATER in classes or (1 in classes and not values & {0, _FMASK_FILL})
    return CONVENTIONS["oa_fmask"] if is_python_fmask else _FMASK_PROGRAM


def is_udm2(file_name: str, band_names: list[str]) -> bool:
    """Return whether a file is PlanetScope's UDM2, to judge by its name and its bands' names and number."""
    is_named = _word("udm2").search(file_name) or [name.lower() for name in band_names[:3]] == [
        "clear",
        "snow",
        "shadow",
    ]
    return bool(is_named) and len(band_names) == CONVENTIONS["udm2"].bands


def convention_of(file_name: str, band_names: list[str], sample: np.ndarray) -> Convention | None:
    """Return the convention that a mask's file name or band names point to, or None.

    The result is also None if the `sample` of its values shows a plain mask of 0 and 1.
    """
    if is_udm2(file_name, band_names):
        return CONVENTIONS["udm2"]
    for word, convention in CONVENTIONS.items():
        if len(band_names) == convention.bands and _word(word).search(f"{band_names[0]} {file_name}"):
            is_plain = np.isin(np.nan_to_num(sample), (0, 1, 255)).all() and (sample == 1).any()
            if is_plain and convention.bands == 1 and word != "oa_fmask":  # There, 1 is clear.
                return None
            return convention_for(word, file_name, lambda: sample)
    return None
