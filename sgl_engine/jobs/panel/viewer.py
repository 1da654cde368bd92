"""What the views of all kinds of work have in common. A viewer fits its kind, and draws any part of the result."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from ...data.store import Readable
from ...data.windows import Window, strips
from ...diagnostics.overturn import MapState, find_overturn
from ...execution.runtime import Runtime
from ...gis.grid import Grid
from ...gis.inputs import VectorInput
from ...gis.labels.classes import read_classes
from ...gis.labels.shapes import Placements
from ...legend import MapClass
from ...methods.labels import Labels
from ...methods.model import Block, SceneSample
from ...methods.tuning.whole import Tuning
from ...monitor import Monitor, Recorder
from ...settings import LARGEST_FIELD_CODE
from ..context import Context
from ..parts.scenes import open_scene, prepared_scene
from ..specs import ViewJob
from ..view_results import ClassFeedback, FitSummary, Overturn, RandomPlaces, Suggestion

SKETCH_SIDE = 128  # In its own pixels.
_STRIP = 4_000_000


@dataclass(frozen=True)
class Drawing:
    """An image of a part of a map: either indices into a legend with -1 for nodata, or numbers with their style."""

    image: np.ndarray
    legend: Sequence[MapClass] = ()
    style: str = ""


class Viewed(Protocol):
    """What any viewer needs of a prepared scene, or of a pair of dates."""

    @property
    def valid(self) -> Readable:
        """The pixels that hold data."""

    @property
    def sample(self) -> SceneSample:
        """Some of those pixels."""

    @property
    def tuning(self) -> Tuning:
        """The method's constants."""


class Viewer(ABC):
    """Keeps the last fit of one kind of work, so that a new view of it costs only its drawing."""

    #: Whether a view from afar is only close to the map, unless it is asked to be sharp.
    SKETCHES = True

    scene: Viewed
    grid: Grid
    classes: list[MapClass]

    def __init__(self) -> None:
        self._key: object = None
        self._log = Recorder()
        #: Where each label's geometry lies, so that a click places only the new one.
        self._placements: Placements = {}
        self._prepared: Any = None
        #: The last fits, the latest first.
        self._states: list[MapState] = []

    def follow(self, job: Any, context: Context) -> None:
        """Fit the job's map, unless the last fit is of just that. Its log is given in either case."""
        scene = self._prepare(job, context)
        if scene is not self._prepared:
            self.__init__()  # type: ignore[misc]
            self._prepared = scene
        if (key := self._key_of(job)) == self._key:
            self._log.replay(context.log)
            return
        self._key = None
        with context.runtime.recording() as heard:
            self._fit(job, scene, context.runtime)
        self._log = heard.detached()
        self._key = key

    def _prepare(self, job: Any, context: Context) -> Any:
        """Return the job's prepared scene or pair, and take note of its grid."""
        files = open_scene(job.scene, context)
        self.grid = files.grid
        return prepared_scene(files, context)

    @abstractmethod
    def _key_of(self, job: Any) -> object:
        """Return all of the job, apart from its scene, that a fit depends on."""

    @abstractmethod
    def _fit(self, job: Any, scene: Any, runtime: Runtime) -> None:
        """Call the kind's one function, and keep its result. It sets `scene` and `classes`."""

    @abstractmethod
    def draw(self, view: ViewJob, area: Window, step: int, runtime: Runtime) -> Drawing:
        """Return every `step`-th pixel of the area, in the layer that the view is to show."""

    @abstractmethod
    def summary(self, job: Any) -> FitSummary:
        """Return what the panel says of the fit. It may run on another thread while the view is drawn."""

    def refined(self, summary: FitSummary, view: ViewJob) -> FitSummary:
        """Return the summary, made more exact by what has just been drawn."""
        return summary

    def classes_at(self, pixels: np.ndarray, runtime: Runtime) -> np.ndarray:
        """Return the real map's class at pixels (n, 2) of the scene for spot checks, and -1 where none counts."""
        return np.full(len(pixels), -1)

    def random_places(self, count: int, seed: int, runtime: Runtime) -> RandomPlaces:
        """Draw a simple random sample of the scene's valid pixels."""
        valid = self.scene.valid
        windows = strips(self.grid.shape, _STRIP)

        def measure(window: Window) -> tuple[int, float]:
            image = valid.read(window)
            return int(image.sum()), float(self.grid.areas(window).sum(where=image))

        counts, areas = np.array(list(runtime.map(measure, windows))).T
        ends = np.cumsum(counts).astype(np.int64)
        turns = np.random.default_rng(seed).choice(ends[-1], min(count, ends[-1]), replace=False)
        owners = np.searchsorted(ends, turns, "right")
        places = np.empty((len(turns), 2))
        for index in np.unique(owners):
            window = windows[index]
            own = owners == index
            pixels = np.flatnonzero(valid.read(window))[turns[own] - ends[index]]  # Counted from the strip's end.
            rows, columns = np.divmod(pixels, window.shape[1])
            places[own] = np.column_stack(self.grid.to_map(window.top + rows + 0.5, columns + 0.5))
        return RandomPlaces(places.tolist(), int(ends[-1]), float(areas.sum()))

    def centre_of(self, pixel: np.ndarray) -> tuple[float, float]:
        """Return the x and y of the middle of a pixel."""
        return self.grid.to_map(*(pixel + 0.5).tolist())

    def _suggested(self, picks: np.ndarray, probabilities: np.ndarray) -> list[Suggestion]:
        """Return suggestions at those indices of the scene's sample, given the `probabilities` of all of it."""
        return [
            Suggestion(*self.centre_of(pixel), int(chances.argmax()), float(chances.max()))
            for pixel, chances in zip(self.scene.sample.places[picks], probabilities[picks])
        ]

    def _watch(self, probabilities: np.ndarray, labels: Labels | None) -> Callable[[], Overturn | None]:
        """Take note of a new fit by its `probabilities` at the scene's sample, and its labels in `classes`.

        The function that is returned says whether the fit has overturned the one before.
        """
        codes = np.array([each.code for each in self.classes[: probabilities.shape[1]]])
        now = MapState(codes[probabilities.argmax(axis=1)], probabilities.max(axis=1), labels, codes)
        scene = self.scene
        earlier = [each for each in self._states if len(each.codes) == len(now.codes)]
        self._states = [now, *earlier[:1]]

        def overturn() -> Overturn | None:
            found = find_overturn(scene.sample, earlier, now, scene.tuning.warnings)
            return Overturn(*self.centre_of(scene.sample.places[found[0]]), found[1]) if found else None

        return overturn


def key_of_labels(labels: VectorInput) -> tuple[object, list[MapClass]]:
    """Return what a fit depends on of the labels' shapes and codes, and apart from that their legend."""
    classes, indices = read_classes(labels, Monitor(), LARGEST_FIELD_CODE)
    codes = [*(each.code for each in classes), None]
    # As text: a tuple for each of many labels would set off Python's garbage collector, which holds QGIS's window.
    return (
        labels.crs,
        Counter(f"{codes[index]} {row.wkb}" for row, index in zip(labels.rows, indices.tolist())),
    ), classes


def shape_in_view(area: Window, step: int) -> tuple[int, int]:
    """Return the shape of an image of every `step`-th pixel of the area."""
    return -(-area.shape[0] // step), -(-area.shape[1] // step)


def assembled(
    view: ViewJob,
    area: Window,
    step: int,
    blocks: Callable[[], Iterator[Block]],
    sketch: Callable[[Window], Block],
    layer: Callable[[Block], np.ndarray],
    runtime: Runtime,
) -> np.ndarray:
    """Return one `layer` of every `step`-th pixel of the area, from the real map's `blocks` or else from a `sketch`."""
    is_real = step == 1 or view.sharp
    every = step if is_real else 1
    image = np.empty(shape_in_view(area, step), np.float32)
    for block in blocks() if is_real else runtime.map(sketch, area.split(SKETCH_SIDE * step, SKETCH_SIDE * step)):
        window = block.window.moved(-area.top, -area.left)
        values = layer(block)[-window.top % every :: every, -window.left % every :: every]
        image[Window(*(-(-edge // step) for edge in window)).slices] = values
    return image


def class_feedback(
    counts: Sequence[int], shares: np.ndarray, held_out: np.ndarray | None = None
) -> list[ClassFeedback]:
    """Return what the list of classes shows. `held_out` counts labels by the class they get, and by their own."""
    held_out = np.zeros((len(counts),) * 2, int) if held_out is None else held_out
    misses = held_out - np.diag(np.diag(held_out))
    return [
        ClassFeedback(
            labels=int(count),
            share=float(shares[index]),
            tested=int(held_out[:, index].sum()),
            right=int(held_out[index, index]),
            confused_with=int(misses[:, index].argmax()) if misses[:, index].any() else None,
        )
        for index, count in enumerate(counts)
    ]
