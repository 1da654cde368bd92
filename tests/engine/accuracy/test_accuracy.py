import numpy as np
import pytest
from sklearn import metrics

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


def test_kappa_of_one_class_is_nan():
    assert np.isnan(Confusion(np.array([[7]])).kappa)
