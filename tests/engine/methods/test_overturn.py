"""Noticing an edit that has overturned the map far from itself."""

import numpy as np

from sgl_engine.diagnostics.overturn import MapState, find_overturn
from sgl_engine.methods.labels import Labels
from sgl_engine.methods.model import SceneSample
from sgl_engine.methods.tuning.diagnostics import WarningTuning

PLACES = np.argwhere(np.ones((60, 60)))
SAMPLE = SceneSample(PLACES, np.ones(len(PLACES)), np.ones(len(PLACES)))


def state(second_class, *labelled):
    places = np.array([(0, 0), *labelled])
    labels = Labels.of_points(places, np.minimum(np.arange(len(places)), 1))
    return MapState(1 + second_class, np.full(len(PLACES), 0.9), labels, np.array([1, 2]))


def test_it_leads_to_the_middle_of_what_has_flipped_far_away():
    flipped = (np.abs(PLACES - 40) <= 12).all(axis=1)
    before = state(np.zeros(len(PLACES), int), (5, 5))
    after = state(flipped * 1, (5, 5), (8, 8))
    index, share = find_overturn(SAMPLE, [before], after, WarningTuning())
    assert (PLACES[index].tolist(), share) == ([40, 40], flipped.mean())
    assert find_overturn(SAMPLE, [after, before], before, WarningTuning()) is None


def test_a_change_around_the_edit_is_no_overturn():
    near = np.hypot(*(PLACES - 30).T) < 8
    before = state(np.zeros(len(PLACES), int), (5, 5))
    assert find_overturn(SAMPLE, [before], state(near * 1, (5, 5), (30, 30)), WarningTuning()) is None
