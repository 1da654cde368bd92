"""The ablation benchmark: its switches fit the recipe, and what it keeps changes no map."""

import numpy as np

from benchmarks.ablation import earnings, switches
from benchmarks.scenes import Benchmark
from sgl_engine.methods.automatic.table import RECIPE
from support import make_scene


def test_the_usual_recipe_earns_nothing_after_any_switch_and_the_graphs_earn_something():
    recipes = switches()
    table = earnings(Benchmark("made", *make_scene(40, 50, 4, noise=1500)), [*recipes.values(), RECIPE], range(1))
    assert not np.nan_to_num(table[-1]).any()
    assert np.nanmean(table[list(recipes).index("All the graphs")]) > 0
