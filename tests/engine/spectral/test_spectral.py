"""The spectral kernels and transforms against plain NumPy."""

import numpy as np
import pytest
from sklearn.decomposition import PCA

from sgl_engine.data.source import ArraySource
from sgl_engine.data.store import MemoryStore
from sgl_engine.data.windows import Window
from sgl_engine.kernels.matmul import outer_sum, product
from sgl_engine.spectral.covariance import covariance_descriptors, log_covariances
from sgl_engine.spectral.reduce import reduce_scene, survey_bands
from sgl_engine.spectral.shared_descriptors import SharedDescriptors
from support import make_scene


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize("shape", [(1, 1, 1), (7, 33, 16), (10, 5, 37), (0, 3, 2), (3, 0, 2)])
def test_product(shape, dtype):
    random = np.random.default_rng(0)
    first = random.normal(size=shape[:2]).astype(dtype)
    second = random.normal(size=shape[1:])
    found = product(first, second)
    assert found.dtype == dtype
    np.testing.assert_allclose(found, first @ second, atol=100 * np.finfo(dtype).eps)


@pytest.mark.parametrize("shape", [(1, 1), (9, 16), (300, 37), (0, 3)])
def test_outer_sum(shape):
    rows = np.random.default_rng(0).normal(size=shape)
    np.testing.assert_allclose(outer_sum(rows), rows.T @ rows, atol=1e-12)


def plain_descriptor(features, valid, row, column, radius, nearest):
    window = np.s_[max(row - radius, 0) : row + radius + 1, max(column - radius, 0) : column + radius + 1]
    spectra = features[window][valid[window]].astype(float)
    cosines = spectra @ features[row, column] / np.linalg.norm(spectra, axis=1)
    spectra = spectra[np.argsort(-cosines)[:nearest]]
    covariance = np.cov(((spectra - spectra.min(axis=1, keepdims=True)) / np.ptp(spectra, axis=1)[:, None]).T)
    values, vectors = np.linalg.eigh(covariance + 0.001 * np.trace(covariance) * np.eye(len(covariance)))
    log = (vectors * np.log(values)) @ vectors.T
    first, second = np.tril_indices(len(log))
    return log[first, second] * np.where(first == second, 1, np.sqrt(2))


@pytest.mark.parametrize(("bands", "radius", "nearest"), [(20, 12, 400), (5, 3, 20), (17, 1, 400), (13, 4, 50)])
def test_log_covariances(bands, radius, nearest):
    random = np.random.default_rng(1)
    features = (random.normal(size=(30, 35, bands)) * np.geomspace(10, 0.3, bands)).astype(np.float32)
    valid = random.random((30, 35)) > 0.1
    found = log_covariances(features, valid, np.s_[0:30, 0:35], radius, nearest)
    for row, column in np.argwhere(valid)[::37]:
        np.testing.assert_allclose(
            found[row, column], plain_descriptor(features, valid, row, column, radius, nearest), atol=5e-3
        )


def test_descriptors_do_not_depend_on_the_blocks(runtime):
    features = np.random.default_rng(2).normal(size=(40, 150, 4)).astype(np.float32)
    whole = Window.whole(features.shape)
    valid = np.ones((40, 150), bool)
    stores = runtime.store(features.shape, np.float32), runtime.store(valid.shape, bool)
    stores[0].write(whole, features)
    stores[1].write(whole, valid)
    np.testing.assert_allclose(
        covariance_descriptors(*stores, runtime).read(whole), log_covariances(features, valid, whole.slices), atol=1e-5
    )


def reduced(cube, axes_of, runtime):
    source = ArraySource(cube)
    survey = survey_bands(source, runtime)
    return (
        reduce_scene(source, survey, [axes_of(survey.statistics)], runtime).features[0].read(Window.whole(cube.shape))
    )


def test_pca_is_that_of_the_standardised_bands(runtime):
    cube = make_scene()[0]
    pixels = cube.reshape(-1, 12).astype(float)
    expected = PCA(0.998).fit_transform((pixels - pixels.mean(axis=0)) / pixels.std(axis=0))
    found = reduced(cube, lambda statistics: statistics.pca(0.998), runtime).reshape(len(pixels), -1)
    np.testing.assert_allclose(np.abs(found), np.abs(expected), atol=1e-4)


def test_mnf_has_unit_noise_and_falling_signal(runtime):
    found = reduced(make_scene()[0], lambda statistics: statistics.mnf(5), runtime)
    steps = np.concatenate([np.diff(found, axis=axis).reshape(-1, 5) for axis in (0, 1)])
    np.testing.assert_allclose(steps.T @ steps / (2 * len(steps)), np.eye(5), atol=1e-3)
    assert (np.diff(found.var(axis=(0, 1))) < 0).all()


def test_a_hole_is_filled_from_the_other_bands(runtime):
    cube = make_scene(noise=5)[0]
    holed = cube.copy()
    holed[3, 4, 2] = holed[9, 30, 2] = holed[9, 30, 7] = np.nan
    survey = survey_bands(ArraySource(holed), runtime)
    centred, valid = survey.centred(holed.reshape(-1, 12))
    assert valid.all()
    np.testing.assert_allclose(centred + survey.statistics.mean, cube.reshape(-1, 12), atol=25)


def test_a_small_island_in_a_large_scene_is_sampled(runtime):
    cube = np.full((900, 900, 3), np.nan, np.float32)
    cube[2:14, 2:14] = island = make_scene(12, 12, 3)[0]
    np.testing.assert_allclose(
        survey_bands(ArraySource(cube), runtime).statistics.mean, island.mean(axis=(0, 1)), rtol=1e-5
    )


def test_a_pixel_borrows_the_descriptor_of_a_like_pixel_next_to_it(runtime):
    cube, truth = make_scene(71, 37, 6)
    features = MemoryStore(cube.shape, np.float32)
    valid = MemoryStore(truth.shape, bool)
    known = np.random.default_rng(0).random(truth.shape) > 0.1
    whole = Window.whole(truth.shape)
    features.write(whole, cube - cube.mean(axis=(0, 1)))
    valid.write(whole, known)
    own = covariance_descriptors(features, valid, runtime).read(whole)
    shared = SharedDescriptors(features, valid, runtime)
    borrowed = shared.read(whole) @ shared.axes.T
    part = Window(3, 5, 66, 20)
    alike = []
    np.testing.assert_allclose(shared.read(part), shared.read(whole)[part.slices], atol=1e-4)
    for row, column in np.argwhere(known):
        near = Window(row, column, row + 1, column + 1).grown(2, truth.shape).slices
        is_lender = known[near] & (np.abs(own[near] - borrowed[row, column]).max(axis=2) < 1e-3)
        assert is_lender.any()
        alike.append(truth[row, column] in truth[near][is_lender])
    assert np.mean(alike) > 0.98
