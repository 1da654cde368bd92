"""Carrying a training to other scenes, and its file."""

import json
import zipfile

import numpy as np
import pytest
import sklearn.utils
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st
from sklearn.base import clone
from sklearn.exceptions import NotFittedError

import sgl_engine
from sgl_engine.estimator import SglClassifier
from support import Log, draw_labels, make_scene

CUBE, TRUTH = make_scene(70, 90, 8, noise=120)
OTHER = make_scene(70, 90, 8, noise=120, seed=1)[0]
LABELS = draw_labels(TRUTH, 10)


@pytest.fixture(scope="module")
def training():
    return sgl_engine.prepare(CUBE).classify(LABELS).training


@pytest.fixture(scope="module")
def saved(training, tmp_path_factory):
    path = tmp_path_factory.mktemp("training") / "crops.sgl"
    training.save(path)
    return path


def test_the_file_gives_what_the_training_gives(training, saved):
    loaded = sgl_engine.load_training(saved)
    first = sgl_engine.prepare(OTHER).apply(training)
    second = sgl_engine.apply(loaded, OTHER)
    np.testing.assert_allclose(first.confidence, second.confidence, atol=1e-6)
    assert (first.classes == TRUTH).mean() > 0.99
    assert not first.matched
    assert first.novel_share == (first.novelty > 1).mean() < 0.2
    assert sorted(map(tuple, loaded.spectra.round())) == sorted(map(tuple, CUBE[LABELS > 0]))


def test_other_light_is_matched_and_another_mix_of_classes_is_not(training):
    darker = OTHER * 0.5 + 100
    log = Log()
    assert (found := sgl_engine.apply(training, darker)).matched
    assert (found.classes == TRUTH).mean() > 0.99
    assert sgl_engine.apply(training, darker, match="as-is", monitor=log).novel_share > 0.9
    assert "unlike anything" in log.warnings[0]
    corner = np.s_[:20, :22]
    assert not (found := sgl_engine.apply(training, OTHER[corner])).matched
    assert (found.classes == TRUTH[corner]).mean() > 0.98


def test_local_labels_mend_a_scene_and_bring_a_class(training):
    cube = OTHER.copy()
    truth = TRUTH.copy()
    cube[20:50, 30:60] = np.linspace(900, 3000, 8) + (OTHER - CUBE)[20:50, 30:60]
    truth[20:50, 30:60] = 9
    assert 9 in truth[tuple(sgl_engine.apply(training, cube).suggestions(3).T)]
    labels = np.zeros_like(truth)
    labels[30, 40] = 9
    found = sgl_engine.apply(training, cube, labels)
    assert found.codes.tolist() == [1, 2, 3, 9]
    assert (found.classes == truth).mean() > 0.97
    swapped = np.array([0, 2, 1, 3])[TRUTH]  # The training is plainly wrong here.
    assert (sgl_engine.apply(training, OTHER, draw_labels(swapped, 3)).classes == swapped).mean() > 0.9


def labelled(cube, names):
    return xr.DataArray(np.moveaxis(cube, 2, 0), dims=("band", "y", "x"), attrs={"long_name": tuple(names)})


def test_bands_are_matched_by_name():
    names = [f"B0{n}" for n in range(1, 9)]
    training = sgl_engine.prepare(labelled(CUBE, names)).classify(xr.DataArray(LABELS.T, dims=("x", "y"))).training
    shuffled = labelled(np.dstack([OTHER[:, :, ::-1], TRUTH]), [*(f"b{n}" for n in range(8, 0, -1)), "extra"])
    np.testing.assert_array_equal(
        sgl_engine.apply(training, shuffled).classes, sgl_engine.apply(training, OTHER).classes
    )
    log = Log()
    found = sgl_engine.apply(training, labelled(OTHER, [*names[:7], "B8A"]), monitor=log)
    assert "lacks B08" in log.text
    assert (found.classes == TRUTH).mean() > 0.99
    with pytest.raises(sgl_engine.SglError, match="lacks the training's B04, B05"):
        sgl_engine.apply(training, labelled(OTHER[:, :, :3], names[:3]))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda t: sgl_engine.apply(t, OTHER[:, :, :5]), "made from 8 bands.* has 5"),
        (lambda t: sgl_engine.apply(t, np.moveaxis(OTHER, 2, 0)), "Move that axis"),
        (lambda t: sgl_engine.prepare(np.moveaxis(CUBE, 2, 0)).classify(LABELS), "Move that axis"),
        (lambda t: sgl_engine.prepare(np.zeros((7, 900, 900), "u1")), "Move that axis"),
        (lambda t: sgl_engine.apply(t, OTHER, match="yes"), "automatic, as-is, match"),
        (lambda t: sgl_engine.prepare(CUBE, method="paper").classify(LABELS).training, "Automatic method"),
    ],
)
def test_bad_input_is_named(training, call, cause):
    with pytest.raises(sgl_engine.SglError, match=cause):
        call(training)


def test_the_estimator():
    model = clone(SglClassifier(threads=1).set_params(match="as-is"))
    assert model.get_params() == {
        "as_declared": False,
        "match": "as-is",
        "compactness": 10,
        "threads": 1,
        "memory_mb": 0,
        "keep_labels": True,
    }
    with pytest.raises(NotFittedError):
        model.predict(OTHER)
    assert model.fit(CUBE, LABELS).score(OTHER, TRUTH) == (model.predict(OTHER) == TRUTH).mean() > 0.99
    np.testing.assert_array_equal(model.classes_[model.predict_proba(OTHER).argmax(axis=2)], model.predict(OTHER))


def rewritten(saved, target, **changes):
    """The file with other entries, or with other values in its document."""
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        entries = {name: source.read(name) for name in source.namelist()}
        document = json.loads(entries["training.json"]) | {k: v for k, v in changes.items() if "/" not in k}
        for name, data in (
            entries | {"training.json": json.dumps(document)} | {k: v for k, v in changes.items() if "/" in k}
        ).items():
            archive.writestr(name, data)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda s, t: t.write_bytes(s.read_bytes()[:-200]), "truncated"),
        (lambda s, t: t.write_bytes(b"\x80\x04K\x01."), "not a training file"),
        (lambda s, t: rewritten(s, t, format="other"), "not a training file"),
        (lambda s, t: rewritten(s, t, version=2), "newer SGL Classifier"),
        (lambda s, t: rewritten(s, t, **{"x/y": bytes(257 << 20)}), "oversized"),
        (lambda s, t: rewritten(s, t, examples=10**12), "examples is not valid"),
        (lambda s, t: rewritten(s, t, **{"lens/widths": np.full(4, np.nan).tobytes()}), "lens/widths"),
        (lambda s, t: None, "No such file"),
    ],
)
def test_a_bad_file_is_refused(saved, tmp_path, spoil, cause):
    spoil(saved, tmp_path / "bad.sgl")
    with pytest.raises(sgl_engine.SglError, match=cause):
        sgl_engine.load_training(tmp_path / "bad.sgl")


_JSON = st.recursive(
    st.none() | st.booleans() | st.integers(-5, 40) | st.floats() | st.text(max_size=4),
    lambda inner: st.lists(inner, max_size=3)
    | st.dictionaries(st.sampled_from(["code", "name", "colour", "number", "wavelength"]), inner),
    max_leaves=6,
)
_KEYS = ["version", "classes", "bands", "band_total", "pixel_metres", "examples", "scene_pixels", "depth", "components"]


@settings(max_examples=200)
@given(key=st.sampled_from(_KEYS) | st.none(), value=_JSON, seed=st.integers(0, 10**6))
def test_any_damage_gives_a_working_training_or_our_error(saved, key, value, seed):
    target = saved.with_name("fuzzed.sgl")
    random = np.random.default_rng(seed)
    if key:
        rewritten(saved, target, **{key: value})
    else:
        data = np.frombuffer(saved.read_bytes(), np.uint8).copy()
        data[-random.integers(1, 3000 if seed % 2 else len(data), 2)] = random.integers(0, 256, 2)
        target.write_bytes(data.tobytes())
    try:
        found = sgl_engine.apply(sgl_engine.load_training(target), OTHER[:20, :20])
    except sgl_engine.SglError:
        return
    assert (found.classes == TRUTH[:20, :20]).mean() > 0.9


@settings(max_examples=250)
@given(
    data=st.data(),
    exponent=st.integers(-320, 18),
    sign=st.sampled_from([1, -1]),
    how=st.sampled_from(["all", "one", "scaled"]),
)
def test_any_absurd_numbers_give_a_map_or_our_error(saved, data, exponent, sign, how):
    with zipfile.ZipFile(saved) as archive:
        name = data.draw(st.sampled_from(archive.namelist()[1:]))
        values = np.frombuffer(archive.read(name), "<f8").copy()
    number = sign * 10.0 ** (exponent if exponent % 2 else exponent // 16)
    values[-1 if how == "one" else slice(None)] = values * number if how == "scaled" else number
    rewritten(saved, saved.with_name("absurd.sgl"), **{name: values.tobytes()})
    try:
        found = sgl_engine.apply(sgl_engine.load_training(saved.with_name("absurd.sgl")), OTHER[:20, :20])
    except sgl_engine.SglError:
        return
    assert np.isin(found.classes, (1, 2, 3)).all()
    assert np.isfinite(found.confidence).all()


def test_the_score_leaves_out_masked_truth_and_needs_some():
    model = SglClassifier().fit(CUBE, LABELS)
    assert model.score(OTHER, np.ma.masked_equal(np.where(TRUTH == 2, 255, TRUTH), 255)) == model.score(
        OTHER, TRUTH * (TRUTH != 2)
    )
    with pytest.raises(sgl_engine.SglError, match="No label"):
        model.score(OTHER, 0 * TRUTH)
    assert (
        sklearn.utils.get_tags(model).input_tags.three_d_array
        if hasattr(sklearn.utils, "get_tags")
        else "3darray" in model._get_tags()["X_types"]
    )


@pytest.mark.parametrize(("trained_on", "local"), [(1, "polygon"), (1, "two classes"), (200, "wrong click")])
def test_a_few_local_labels_do_not_overturn_a_training(trained_on, local):
    (cube, truth) = make_scene(90, 100, noise=500)
    other = make_scene(90, 100, noise=500, seed=3)[0]
    training = sgl_engine.prepare(cube).classify(draw_labels(truth, trained_on)).training
    labels = draw_labels(truth, 10, 5) * (truth < 3) * (local == "two classes")
    labels[3:9, 3:9] += local == "polygon"
    labels[5, 5] += 3 * (local == "wrong click")
    alone, both = ((sgl_engine.apply(training, other, each).classes == truth).mean() for each in (None, labels))
    assert both > alone - 0.08
