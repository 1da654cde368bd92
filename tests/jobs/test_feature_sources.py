"""A made-up source of features and its member: all that is needed to add one is here."""

from dataclasses import dataclass, replace

import numpy as np
import pytest
from gis_support import points, read_raster

import sgl_engine
from sgl_engine.gis.inputs import RasterInput
from sgl_engine.gis.labels.vector import read_features
from sgl_engine.jobs.encoding import decode, encode
from sgl_engine.jobs.runner import Runner
from sgl_engine.jobs.specs import ApplyJob, ClassifyJob, MapOutputs, SceneInput, ViewJob
from sgl_engine.methods.automatic.members.protocol import SURE_LEAD, FittedAppearance
from sgl_engine.methods.automatic.table import RECIPE
from support import Log, draw_labels


@dataclass(frozen=True)
class FarSide:
    """The first component 20 pixels to the right. No other source can tell right from left."""

    name = "far side"

    def widths(self, depth, components):
        return {"far_side": 1}

    def compute(self, chip, places, means):
        rows, columns = places.astype(int).T
        return {"far_side": chip.components[rows, np.minimum(columns + 20, chip.valid.shape[1] - 1), :1]}

    def adapt(self, stored, change):
        return {"far_side": stored["far_side"]}


@dataclass(frozen=True)
class NearestMean:
    name = "Nearest mean of the far side"
    prior = 50.0
    features = ("far_side",)
    means: np.ndarray = None

    def fit(self, inputs, runtime):
        classes = inputs.targets.classes
        values = inputs.features["far_side"][:, 0]
        fitted = NearestMean(np.bincount(classes, values) / np.bincount(classes))
        return FittedAppearance(fitted, *[fitted.scores(inputs.features)] * 2)

    def scores(self, table):
        nearest = np.abs(table["far_side"] - self.means).argmin(axis=1)
        return np.float32(SURE_LEAD) * np.eye(len(self.means), dtype=np.float32)[nearest]


WITH_IT = RECIPE.adding(FarSide(), NearestMean())  # Its row.


def scene(seed):
    """Squares of 10 pixels are bright or dark. A pixel's class is the brightness 20 pixels to its right."""
    generator = np.random.default_rng(seed)
    bright = np.kron(generator.integers(0, 2, (12, 12)), np.ones((10, 10), int))
    cube = 1000 + 500 * bright[:, :, None] + generator.normal(0, 20, (120, 120, 6))
    truth = np.pad(bright[:, 20:] + 1, ((0, 0), (0, 20)))
    return cube.astype(np.float32), truth


def score(classes, truth):
    return np.mean((classes == truth)[truth > 0])


def test_it_works_in_a_map():
    cube, truth = scene(0)
    usual, better = (sgl_engine.prepare(cube, recipe=each).classify(draw_labels(truth)) for each in (RECIPE, WITH_IT))
    assert score(usual.classes, truth) < 0.7 < 0.85 < score(better.classes, truth)


def test_it_works_in_the_panels_view(files):
    cube, truth = scene(0)
    labels = read_features(files.vector(points(draw_labels(truth))), "class")
    job = ViewJob(
        ClassifyJob(SceneInput(RasterInput(files.raster(cube))), labels, MapOutputs("")),
        [0, 0, 1, 1],
        30,
        "classes",
        files.output,
    )
    result = Runner(WITH_IT).run(job, Log())
    assert score(read_raster(files.output), truth) > 0.85
    assert decode(encode(result)) == result  # As it comes from a child process.


@pytest.mark.parametrize("bands", [6, 5])
def test_it_works_in_a_saved_training_also_with_a_band_missing(files, bands):
    def named(dataset):
        for number in range(1, dataset.RasterCount + 1):
            dataset.GetRasterBand(number).SetDescription("abcdef"[number - 1])

    (cube, truth) = scene(0)
    (other, other_truth) = scene(1)
    job = files.job(files.raster(cube, edit=named), points(draw_labels(truth)), training=files.path("t.sgl"))
    Runner(WITH_IT).run(job, Log())
    assert list(sgl_engine.load_training(job.training).sources) == ["spectra", "texture", "far side"]
    away = SceneInput(RasterInput(files.raster(other[:, :, :bands], "b.tif", edit=named)), training=job.training)
    Runner(WITH_IT).run(ApplyJob(away, None, MapOutputs(files.output)), Log())
    assert score(read_raster(files.output), other_truth) > 0.85
    with pytest.raises(sgl_engine.SglError, match=r"far side.*Upgrade"):
        files.run(ApplyJob(away, None, MapOutputs(files.output)))


def test_a_training_without_the_source_has_no_member_for_it():
    cube, truth = scene(0)
    training = sgl_engine.prepare(cube).classify(draw_labels(truth)).training
    usual, extended = (sgl_engine.apply(training, cube, recipe=each).confidence for each in (RECIPE, WITH_IT))
    assert np.array_equal(usual, extended)


def test_another_tuning_is_passed_in():
    cube, truth = scene(0)
    labels = draw_labels(truth)
    tuning = replace(RECIPE.tuning, anchors=replace(RECIPE.tuning.anchors, labelled_probability=0.999))
    usual, surer = (
        sgl_engine.prepare(cube, recipe=each).classify(labels) for each in (RECIPE, replace(RECIPE, tuning=tuning))
    )
    assert usual.confidence[labels > 0].min() < 0.99 < surer.confidence[labels > 0].min()
