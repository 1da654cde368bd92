import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sgl_engine
from benchmarks import protocols
from support import Log, draw_labels, make_scene, same_partition

CUBE, TRUTH = make_scene()
LABELS = draw_labels(TRUTH)


@pytest.fixture(scope="module")
def scene():
    return sgl_engine.prepare(CUBE)


@pytest.fixture(scope="module")
def noisy():
    """Single pixels mislead here, so a good map needs the graphs."""
    cube, truth = make_scene(90, 100, noise=900)
    return sgl_engine.prepare(cube), truth


def test_the_result(scene):
    result = scene.classify(np.array([0, -4, 7, 22531])[LABELS])
    assert result.codes.tolist() == [-4, 7, 22531]
    assert (result.classes == result.codes[TRUTH - 1]).mean() > 0.995
    np.testing.assert_allclose(result.probabilities.sum(axis=2), 1, atol=1e-5)
    np.testing.assert_array_equal(result.probabilities.max(axis=2), result.confidence)
    np.testing.assert_array_equal(result.codes[result.probabilities.argmax(axis=2)], result.classes)
    assert 0.95 < result.estimated_accuracy <= 1


def test_context_beats_the_best_per_pixel_rule(noisy):
    scene, truth = noisy
    cube = make_scene(90, 100, noise=900)[0]
    spectra = make_scene(90, 100, noise=0)[0]
    means = np.stack([spectra[truth == code][0] for code in (1, 2, 3)])
    bayes = (np.linalg.norm(cube[:, :, None] - means, axis=3).argmin(axis=2) + 1 == truth).mean()
    assert (scene.classify(draw_labels(truth, 10)).classes == truth).mean() > bayes + 0.05


@pytest.mark.parametrize("protocol", ["random", "polygons", "clumps"])
def test_the_estimate_is_near_the_truth(noisy, protocol):
    scene, truth = noisy
    results = [scene.classify(protocols.PROTOCOLS[protocol].draw(truth, seed)[0]) for seed in range(8)]
    assert abs(np.mean([r.estimated_accuracy - (r.classes == truth).mean() for r in results])) < 0.1


def test_one_wild_pixel_does_not_spoil_the_map(noisy):
    scene, truth = noisy
    cube = make_scene(90, 100, noise=900)[0]
    labels = draw_labels(truth, 10)
    cube[50, 50] = 1e9
    assert (sgl_engine.prepare(cube).classify(labels).classes == scene.classify(labels).classes).mean() > 0.97


def test_one_label_a_class(scene):
    result = scene.classify(draw_labels(TRUTH, 1))
    assert (result.classes == TRUTH).mean() > 0.95
    assert result.estimated_accuracy > 0.8
    assert result.estimated_range[0] < 0.7


def test_the_paper_method():
    result = sgl_engine.prepare(CUBE, method="paper", sigma_l=3.0).classify(LABELS)
    assert (result.classes == TRUTH).mean() > 0.97


def test_a_node_that_no_label_reaches_is_classed_by_its_spectrum():
    cube = np.concatenate([CUBE, np.full((48, 200, 12), np.nan), CUBE], axis=1)
    result = sgl_engine.prepare(cube, method="paper").classify(np.pad(LABELS, ((0, 0), (0, 260))))
    assert (result.classes[:, 260:] == TRUTH).mean() > 0.97
    assert result.confidence[:, 260:].max() < 0.6
    assert not result.classes[:, 60:260].any()
    assert np.isnan(result.confidence[:, 60:260]).all()


def test_labels_reach_across_tiles():
    cube, truth = make_scene(60, 400)
    labels = draw_labels(truth[:, :230])
    result = sgl_engine.prepare(cube, tile_size=72).classify(np.pad(labels, ((0, 0), (0, 170))))
    assert (result.classes == truth)[:, 230:].mean() > 0.99


@pytest.mark.parametrize("method", ["automatic", "paper"])
def test_given_segments_are_used_whatever_their_ids(method):
    rows, columns = np.mgrid[:48, :60]
    segments = (rows // 6 * 10 + columns // 6) * 3 + TRUTH - 1
    first, second = (sgl_engine.prepare(CUBE, segments=ids, method=method) for ids in (segments, -7 * segments))
    assert same_partition(first.segments, segments)
    np.testing.assert_array_equal(first.classify(LABELS).confidence, second.classify(LABELS).confidence)


def test_threads_and_scratch_files_change_nothing(scene, monkeypatch):
    expected = scene.classify(LABELS).confidence
    with ThreadPoolExecutor(3) as pool:
        for result in pool.map(scene.classify, [LABELS] * 3):
            np.testing.assert_array_equal(result.confidence, expected)
    monkeypatch.setattr("sgl_engine.execution.runtime._STORE_SHARE", 0)
    np.testing.assert_array_equal(sgl_engine.prepare(CUBE, threads=1).classify(LABELS).confidence, expected)


def test_suggestions_go_to_an_unlabelled_kind_of_ground():
    cube = CUBE.copy()
    cube[30:, 40:] = (CUBE[TRUTH == 1].mean(axis=0) + CUBE[TRUTH == 2].mean(axis=0)) / 2 + np.random.default_rng(
        0
    ).normal(0, 30, (18, 20, 12))
    labels = draw_labels(TRUTH[:28])
    labels = np.pad(labels, ((0, 20), (0, 0)))
    found = sgl_engine.prepare(cube).classify(labels).suggestions(10)
    assert len(found) == 10
    assert (found[0] >= (30, 40)).all()
    assert np.linalg.norm(found[:, None] - np.argwhere(labels), axis=2).min() > 3
    assert (np.linalg.norm(found[:, None] - found, axis=2) + 99 * np.eye(10)).min() > 4


def test_a_wrong_label_is_suspect(scene):
    assert len(scene.classify(LABELS).suspects()) == 0
    labels = draw_labels(TRUTH, 12)
    row, column = np.argwhere(labels == 1)[4]
    labels[row, column] = 3
    assert scene.classify(labels).suspects().tolist() == [[row, column]]


def test_progress_rises_and_every_stage_can_be_cancelled():
    log = Log()
    sgl_engine.prepare(CUBE, method="paper", monitor=log)
    fractions = [fraction for _, fraction in log.steps]
    stages = dict(log.steps)
    assert fractions == sorted(fractions)
    assert len(stages) == 5
    for stage in stages:
        with pytest.raises(sgl_engine.Cancelled):
            sgl_engine.prepare(CUBE, method="paper", monitor=Log(stage))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda s: s.classify(0 * LABELS), "No label"),
        (lambda s: s.classify(LABELS * (LABELS == 2)), r"only one class \(2\)"),
        (lambda s: s.classify(LABELS[1:]), "shape"),
        (lambda s: s.classify(LABELS / 2), "whole numbers"),
        (lambda s: s.classify(np.arange(48 * 60).reshape(48, 60)), "limit of 1,000 classes"),
        (lambda s: sgl_engine.prepare(CUBE[0, 0]), "shape"),
        (lambda s: sgl_engine.prepare(CUBE * 1j), "real numbers"),
        (lambda s: sgl_engine.prepare(CUBE * np.nan), "no valid pixels"),
        (lambda s: sgl_engine.prepare(CUBE * 0 + 3), "constant"),
        (lambda s: sgl_engine.prepare(CUBE, segments=TRUTH / 2), "fractions"),
        (lambda s: sgl_engine.prepare(CUBE, method="best"), "automatic, paper"),
        (lambda s: sgl_engine.prepare(CUBE, neighbours=4.5), "neighbours must be a whole number"),
        (lambda s: s.classify(LABELS).suggestions(among=TRUTH[1:]), "shape"),
        (lambda s: sgl_engine.prepare(CUBE, mu=0), "mu must be a number above 0"),
        (lambda s: sgl_engine.prepare(np.broadcast_to(CUBE[0, 0], (50_000, 50_000, 12))), "limit is 2,000,000,000"),
    ],
)
def test_bad_input_is_named(scene, call, cause):
    with pytest.raises(sgl_engine.SglError, match=cause):
        call(scene)


@settings(max_examples=150)
@given(
    shape=st.tuples(st.integers(1, 30), st.integers(1, 30), st.sampled_from([1, 2, 3, 16, 17, 40])),
    dtype=st.sampled_from(["u1", "i1", "i2", "u4", "i8", "f2", "f4", "f8", "?"]),
    levels=st.sampled_from([1, 2, 100]),
    gaps=st.sampled_from([0, 0, 0.1, 0.9]),
    holes=st.sampled_from([0, 0, 0.02, 0.5]),
    method=st.sampled_from(["automatic", "paper"]),
    superpixels=st.sampled_from([0, 0, 1, 5000]),
    seed=st.integers(0, 99),
)
def test_any_cube_gives_a_valid_map_or_our_error(shape, dtype, levels, gaps, holes, method, superpixels, seed):
    random = np.random.default_rng(seed)
    absent = (random.random(shape[:2]) < gaps)[:, :, None] | (random.random(shape) < holes)
    cube = np.ma.array((random.integers(0, levels, shape) + (dtype != "?")).astype(dtype), mask=absent)
    labels = random.integers(1, 4, shape[:2]) * (random.random(shape[:2]) < 0.2)
    try:
        result = sgl_engine.prepare(
            cube if absent.any() else cube.data, method=method, superpixels=superpixels
        ).classify(labels)
    except sgl_engine.SglError:
        return
    mapped = result.classes != 0
    assert not mapped[absent.all(axis=2)].any()
    assert dtype == "?" or mapped[~absent.any(axis=2)].all()
    assert np.isin(result.classes[mapped], labels).all()
    assert ((result.confidence[mapped] > 0) & (result.confidence[mapped] <= 1)).all()
    assert np.isnan(result.confidence[~mapped]).all()
    assert 0 <= result.estimated_accuracy <= 1


def test_arrays_need_neither_gdal_nor_qgis():
    code = (
        "import sys; sys.modules.update(osgeo=None, qgis=None, sklearn=None); import sgl_engine, support;"
        "assert 'numba' not in sys.modules; cube, truth = support.make_scene();"
        "print((sgl_engine.prepare(cube).classify(support.draw_labels(truth)).classes == truth).mean())"
    )
    root = Path(__file__).parents[2]
    printed = subprocess.check_output(
        [sys.executable, "-c", f"import sys; sys.path[:0] = {[str(root), str(root / 'tests')]}; {code}"]
    )
    assert float(printed) > 0.99


def test_the_warm_up_leaves_nothing_to_compile():
    """It runs after the install button. A kernel that it misses, or calls with other types, would be compiled later."""
    code = """
import sys, numpy as np, sgl_engine, support
from numba.core.registry import CPUDispatcher
from sgl_engine.jobs.runner import Runner
from sgl_engine.jobs.specs import WarmUpJob

def loaded():
    modules = [each for name, each in sys.modules.items() if name.startswith("sgl_engine.")]
    kernels = [each for module in modules for each in vars(module).values() if isinstance(each, CPUDispatcher)]
    return {(each.py_func.__name__, str(types)) for each in kernels for types in each.signatures}

Runner().run(WarmUpJob(), sgl_engine.Monitor())
warm = loaded()
for shape in ((48, 60, 3), (300, 300, 10), (70, 90, 60)):
    cube, truth = support.make_scene(*shape)
    sgl_engine.prepare(cube.astype(np.int16)).classify(support.draw_labels(truth)).novelty
print(len(warm) > 20, sorted(loaded() - warm))
"""
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    assert subprocess.check_output([sys.executable, "-c", code], env=environment, text=True).strip() == "True []"
