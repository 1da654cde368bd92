"""The Automatic method's members, with their priors and settings. docs/method.md gives the reasons."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, IntEnum, auto

from ..ridge import Kernel


@dataclass(frozen=True)
class Look:
    """A place-free member: a regression on what the ground looks like."""

    name: str
    #: Its weight when the labels say nothing. The priors add up to 1.
    prior: float
    kernel: Kernel
    #: Groups of columns, as `Ground.describe` names them. Each group counts the same. The columns of a `shaped` group
    #: keep their proportions, and those of an `even` one get equal variance.
    shaped: tuple[str, ...]
    even: tuple[str, ...] = ()
    #: Columns that separate the labelled classes are stretched by this power of their Fisher ratio.
    relevance: float = 0.0


_PIXEL_KERNEL, _TEXTURE_KERNEL = Kernel(penalties=(0.3, 0.03, 0.003)), Kernel(penalties=(0.1,), width=0.5)
#: It is the only member that is evaluated at every pixel, so one of these is chosen, on held-out labels.
PIXEL_LOOKS = (
    Look("Pixel spectrum, PCA", prior=0.36, shaped=("pixel_pca",), kernel=_PIXEL_KERNEL),
    Look("Pixel spectrum, MNF", prior=0.36, shaped=("pixel_mnf",), kernel=_PIXEL_KERNEL),
)
#: These are evaluated once a superpixel.
LOOKS = (
    Look(
        "Field spectrum",
        prior=0.26,
        shaped=("mnf0", "mnf3"),
        even=("mnf1", "mnf3"),
        relevance=0.3,
        kernel=Kernel(penalties=(0.01,)),
    ),
    Look(
        "Fine texture",
        prior=0.19,
        shaped=("pca1",),
        even=("deviation0", "step0", "deviation1", "step1"),
        relevance=0.5,
        kernel=_TEXTURE_KERNEL,
    ),
    Look(
        "Wide texture",
        prior=0.19,
        shaped=("pca3", "around"),
        even=("deviation2", "step2", "deviation3", "step3"),
        relevance=0.5,
        kernel=_TEXTURE_KERNEL,
    ),
)
#: The columns in which ground is judged to be unlike every label.
NOVELTY_SPECTRA = ("pca2", "mnf2")


class Level(IntEnum):
    """The three sizes of superpixel around the labels."""

    FINE, MEDIUM, COARSE = range(3)


class Space(Enum):
    """Where two superpixels are compared."""

    MNF = auto()
    #: The discriminant axes of a draft map.
    LEARNED = auto()
    #: The same, after smoothing within fields.
    FIELDS = auto()


@dataclass(frozen=True)
class Spread:
    """A local member: the labels, spread over a graph of superpixels."""

    name: str
    #: Its weight when the labels say nothing.
    prior: float
    level: Level
    space: Space
    #: How fast an edge weakens as its ends differ.
    sharpness: float
    #: LGC's mu. Lower spreads further.
    mu: float = 0.01
    #: Edges to this many of the most alike superpixels, in place of the touching ones.
    alike: int = 0
    #: The weight of a vote of the fused map over this graph, if the pixel member had no say.
    vote: float = 0.0


SPREADS = (
    Spread("Touching superpixels, coarse", prior=0.2, level=Level.COARSE, space=Space.MNF, sharpness=8.0),
    Spread("Touching superpixels, medium", prior=0.15, level=Level.MEDIUM, space=Space.LEARNED, sharpness=3.0),
    Spread(
        "Similar superpixels",
        prior=0.25,
        level=Level.MEDIUM,
        space=Space.LEARNED,
        sharpness=3.0,
        mu=0.1,
        alike=8,
        vote=0.2,
    ),
    Spread(
        "Touching superpixels, fine", prior=0.3, level=Level.FINE, space=Space.FIELDS, sharpness=1.3, mu=0.006, vote=0.5
    ),
)
