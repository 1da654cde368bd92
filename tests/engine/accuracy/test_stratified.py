"""Design-based estimates: the papers' worked examples, and the honesty of the intervals."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sgl_engine.accuracy.designs import allocate_by_area, stratified_by_map
from sgl_engine.accuracy.stratified import StratifiedSample, estimate_map, points_to_halve, simple_random_accuracy


def test_olofsson_2014():
    """Table 8 and section 5.2. The paper leaves out the finite population correction, so here it is infinite."""
    counts = np.array([[66, 0, 5, 4], [0, 55, 8, 12], [1, 0, 153, 11], [2, 1, 9, 313]])
    hectares = 0.09 * np.array([200_000, 150_000, 3_200_000, 6_450_000])
    found = estimate_map(stratified_by_map(counts, hectares, np.full(4, np.inf)))
    assert (hectares.sum() * found.area_shares.values).round().tolist() == [21_158, 11_686, 285_770, 581_386]
    assert (1.96 * hectares.sum() * found.area_shares.standard_errors).round().tolist() == [
        6_158,
        3_756,
        15_510,
        16_282,
    ]
    for shares, values, margins in (
        (found.overall, [0.95], [0.02]),
        (found.users, [0.88, 0.73, 0.93, 0.96], [0.07, 0.10, 0.04, 0.02]),
        # The paper prints 0.23 and 0.01 for the second and the last. Its own equation 7 gives these.
        (found.producers, [0.75, 0.85, 0.93, 0.96], [0.21, 0.25, 0.03, 0.02]),
    ):
        assert shares.values.round(2).tolist() == values
        assert (1.96 * shares.standard_errors).round(2).tolist() == margins


def test_stehman_2014():
    """The numerical example of section 3, in which the strata are not the map's classes."""
    mapped, truth = (
        np.array(["ABCD".index(letter) for letter in text.replace(" ", "")])
        for text in ("AAAAAAABBB ABBBBBBBBB BBCCCCCCBB DDDDDDDDDD", "AAAAACBABC ABBBBBAABB CCCCCDDBBA DDDDDDDCCB")
    )
    sizes = np.array([40_000.0, 30_000, 20_000, 10_000])
    found = estimate_map(StratifiedSample(np.arange(40) // 10, mapped, truth, np.ones(40), sizes, sizes, 4))
    for shares, index, value, error in (
        (found.area_shares, 0, 0.35, 0.082),
        (found.area_shares, 2, 0.20, 0.064),
        (found.overall, 0, 0.63, 0.085),
        (found.users, 1, 0.574, 0.125),
        (found.producers, 1, 0.794, 0.117),
    ):
        assert (shares.values[index], shares.standard_errors[index]) == pytest.approx((value, error), abs=6e-4)
    assert found.matrix[1, 2] == pytest.approx(0.08)


@pytest.mark.parametrize("design", ["equal", "area", "random", "later map"])
def test_no_bias_and_intervals_that_hold_the_truth(design):
    random = np.random.default_rng(0)
    truth = random.choice(4, 40_000, p=(0.8, 0.14, 0.05, 0.01))
    first, later = (
        np.where(random.random(len(truth)) < share, truth, random.permutation(truth)) for share in (0.7, 0.85)
    )
    mapped = later if design == "later map" else first
    strata = first * (design != "random")
    sizes = np.bincount(strata)
    counts = {"area": allocate_by_area(sizes, sizes, 300, 20), "random": [300]}.get(design, [50] * 4)
    pools = [np.flatnonzero(strata == each) for each in range(len(sizes))]
    right = np.bincount(truth[mapped == truth])
    on_map = np.bincount(mapped)
    in_truth = np.bincount(truth)
    true = np.hstack(
        [
            right.sum() / len(truth),
            right / on_map,
            right / in_truth,
            2 * right / (on_map + in_truth),
            in_truth / len(truth),
        ]
    )
    rows = []
    for _ in range(300):
        drawn = np.concatenate([random.choice(pool, count, replace=False) for pool, count in zip(pools, counts)])
        found = estimate_map(
            StratifiedSample(
                strata[drawn],
                mapped[drawn],
                truth[drawn],
                np.ones(len(drawn)),
                sizes,
                sizes,
                4,
                0,
                design in ("equal", "area"),
                on_map / len(truth),
            )
        )
        figures = found.overall, found.users, found.producers, found.f1, found.area_shares
        rows.append([np.hstack([getattr(each, part) for each in figures]) for part in ("values", "low", "high")])
    values, low, high = np.ma.masked_invalid(rows).transpose(1, 0, 2)
    assert np.abs(values.mean(axis=0) - true)[[0, -4, -3, -2, -1]].max() < 0.01
    assert ((low <= true) & (true <= high)).mean(axis=0).min() >= 0.9
    assert (high > low).all()


def test_a_sample_with_no_error_still_has_an_interval():
    assert simple_random_accuracy(20, 20) == pytest.approx((1, 20 / (20 + 1.96**2), 1))  # Wilson's.


def test_a_lone_point_gives_an_interval_and_no_standard_error():
    found = estimate_map(stratified_by_map(np.array([[5, 1], [0, 1]]), np.array([12.0, 10]), np.array([1200, 1000])))
    value, low, high = found.overall.row()
    assert value == pytest.approx(20 / 22)
    assert low < 0.55
    assert high > 0.95
    assert np.isnan(found.overall.standard_errors[0])


def test_about_three_times_as_many_points_halve_the_interval():
    sample = stratified_by_map(np.array([[160, 40], [50, 150]]), np.ones(2), np.full(2, np.inf))
    assert 1100 <= points_to_halve(sample) <= 1300


@given(st.lists(st.integers(1, 10**6), min_size=1, max_size=12), st.integers(1, 3000), st.integers(1, 100))
def test_allocation_by_area(pixels, total, least):
    pixels = np.array(pixels, np.int64)
    counts = allocate_by_area(pixels, 0.09 * pixels, total, least)
    floor = np.minimum(least, pixels)
    assert counts.sum() == np.clip(total, floor.sum(), pixels.sum())
    assert ((floor <= counts) & (counts <= pixels)).all()
    free = counts > floor
    assert np.abs(counts[free] - counts[free].sum() * pixels[free] / max(pixels[free].sum(), 1)).max(
        initial=0
    ) < 1 + len(pixels)
