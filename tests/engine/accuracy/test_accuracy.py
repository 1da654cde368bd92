import numpy as np
import pytest
from sklearn import metrics

from sgl_engine.accuracy.areas import estimate_areas
from sgl_engine.accuracy.metrics import Confusion


@pytest.mark.parametrize("seed", range(3))
def test_counts_equal_scikit_learn(seed):
    random = np.random.default_rng(seed)
    reference = random.integers(0, 5, 300)
    mapped = np.where(random.random(300) < 0.6, reference, random.integers(0, 5, 300))
    found = Confusion(metrics.confusion_matrix(reference, mapped).T)
    assert found.overall == pytest.approx(metrics.accuracy_score(reference, mapped))
    assert found.average == pytest.approx(metrics.balanced_accuracy_score(reference, mapped))
    assert found.kappa == pytest.approx(metrics.cohen_kappa_score(reference, mapped))
    np.testing.assert_allclose(
        [found.users, found.producers, found.f1],
        metrics.precision_recall_fscore_support(reference, mapped, average=None)[:3],
    )


def test_olofssons_worked_example():
    counts = np.array([[66, 0, 5, 4], [0, 55, 8, 12], [1, 0, 153, 11], [2, 1, 9, 313]])
    estimate = estimate_areas(counts, 0.09 * np.array([200_000, 150_000, 3_200_000, 6_450_000]))
    assert estimate.areas.round().tolist() == [21_158, 11_686, 285_770, 581_386]
    assert estimate.margins.round().tolist() == [6_158, 3_756, 15_510, 16_282]


def test_what_cannot_be_estimated_is_nan():
    assert np.isnan(estimate_areas(np.array([[5, 1], [0, 0]]), np.array([10.0, 10.0])).areas).all()
    single = estimate_areas(np.array([[5, 1], [0, 1]]), np.array([12.0, 10.0]))
    assert single.areas.tolist() == [10, 12] and np.isnan(single.margins).all()
    assert np.isnan(Confusion(np.array([[7]])).kappa)
