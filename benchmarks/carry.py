"""A training carried from NAME_a to NAME_b, beside peers and a few local labels; and a scene mapped in quarters."""

from __future__ import annotations

import argparse

import numpy as np

import sgl_engine

from .peers import Peers, scored_pixels
from .protocols import held_apart, random_pixels
from .scenes import Benchmark, load_scenes, print_header, print_row, scene_parser, seeds

_LARGEST = 1500  # Rows. Larger pairs are halved, for the peers' sake.


def _pair(first: Benchmark, second: Benchmark, arguments: argparse.Namespace) -> list[float]:
    every = np.s_[:: 1 + (len(first.truth) > _LARGEST), :: 1 + (len(first.truth) > _LARGEST)]
    (here, drawn), (there, truth) = ((each.cube[every], each.truth[every]) for each in (first, second))
    home = Peers(here)
    as_is = Peers(there, here)
    standardised = Peers(there)
    source = sgl_engine.prepare(here)
    target = sgl_engine.prepare(there)
    rows = []
    for seed in seeds(arguments):
        # Two dates of one place share their truth, so then the places are held apart too.
        near, far = held_apart(drawn, seed) if (drawn == truth).mean() > 0.9 else (drawn, truth)
        far = truth * (far > 0) * np.isin(truth, near)
        labels = random_pixels(near, 20, seed)
        local = random_pixels(far, 2, seed)
        pixels = scored_pixels(far * (local == 0), seed)
        training = source.classify(labels).training
        carried = target.apply(training)
        maps = [home.predict("forest", labels, pixels, as_is)]
        maps += [
            home.predict(peer, labels, pixels, onto) for peer in ("SVM", "trees") for onto in (as_is, standardised)
        ]
        maps += [each.classes.flat[pixels] for each in (carried, target.classify(local), target.apply(training, local))]
        novel = (carried.novel_share, target.apply(training, match="as-is").novel_share)
        rows.append([*(np.mean(found == truth.flat[pixels]) for found in maps), *novel])
    forest, *others = np.mean(rows, axis=0).tolist()
    return [forest, max(others[:4]), *others[4:]]


def _quarters(bench: Benchmark, arguments: argparse.Namespace) -> list[float]:
    scene = sgl_engine.prepare(bench.cube)
    truth = bench.truth
    rows = []
    down, across = ([slice(0, length // 2), slice(length // 2, length)] for length in truth.shape)
    for seed in seeds(arguments):
        labels = random_pixels(truth, 10, seed)
        direct = scene.classify(labels)
        parts = [[sgl_engine.apply(direct.training, bench.cube[r, c]) for c in across] for r in down]
        mosaic = np.block([[part.classes for part in row] for row in parts])
        scored = (truth > 0) & (labels == 0)
        novel = np.mean([part.novel_share for row in parts for part in row])
        rows.append([(direct.classes == truth)[scored].mean(), (mosaic == truth)[scored].mean(), novel])
    return np.mean(rows, axis=0).tolist()


def main() -> None:
    arguments = scene_parser(__doc__).parse_args()
    scenes = {bench.name: bench for bench in load_scenes(arguments)}
    print_header("pair", "forest", "best peer", "carried", "local alone", "topped up", "novel", "novel, as it is")
    for name in (name[:-2] for name in scenes if name.endswith("_a") and name[:-1] + "b" in scenes):
        print_row(name, *(f"{100 * each:.1f}" for each in _pair(scenes[name + "_a"], scenes[name + "_b"], arguments)))
    print_header("scene", "direct", "in quarters", "novel")
    for bench in (each for each in scenes.values() if len(each.truth) <= _LARGEST and not each.name.endswith("_b")):
        print_row(bench.name, *(f"{100 * each:.1f}" for each in _quarters(bench, arguments)))


if __name__ == "__main__":
    main()
