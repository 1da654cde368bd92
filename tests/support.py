"""A small scene with known classes, and helpers that every kind of test shares."""

import numpy as np

from sgl_engine import Monitor

NAMES = {1: "crop", 2: "forest", 3: "water"}


def make_scene(rows=48, columns=60, bands=12, noise=30.0, seed=0):
    """A cube of whole numbers in float32, and its truth: slanted stripes of three classes."""
    random = np.random.default_rng(seed)
    r, c = np.mgrid[:rows, :columns]
    truth = (c + r // 3) // max(columns // 5, 1) % 3 + 1
    spectra = 2000 + 500 * np.sin(np.arange(3)[:, None] * 2.1 + np.arange(bands) * 0.7 + 0.5)
    return np.round(spectra[truth - 1] + random.normal(0, noise, (rows, columns, bands))).astype(np.float32), truth


def draw_labels(truth, count=6, seed=0):
    random = np.random.default_rng(seed)
    labels = np.zeros_like(truth)
    for code in np.unique(truth[truth > 0]):
        labels.flat[random.choice(np.flatnonzero(truth == code), count, replace=False)] = code
    return labels


def same_partition(first, second):
    pairs = np.unique(np.stack([first.ravel(), second.ravel()]), axis=1).shape[1]
    return pairs == len(np.unique(first)) == len(np.unique(second))


class Log(Monitor):
    """Keeps all that a job says, and cancels it once it reaches the stage `stop_at`."""

    def __init__(self, stop_at=None):
        self.notes = []
        self.warnings = []
        self.steps = []
        self.stop_at = stop_at

    def progress(self, stage, fraction):
        self.steps.append((stage, fraction))

    def note(self, text):
        self.notes.append(text)

    def warn(self, text):
        self.warnings.append(text)

    def cancelled(self):
        return bool(self.steps) and self.steps[-1][0] == self.stop_at

    @property
    def text(self):
        return "\n".join(self.notes + self.warnings)
