"""Pretrained features, with a tiny made-up model."""

import sys
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.special import ndtr, softmax
from tiny_model import WIDTH, tensors

import sgl_engine
from sgl_engine import Cancelled, SglError
from sgl_engine.data.windows import Window
from sgl_engine.pretrained import weights
from sgl_engine.pretrained.cache import cache_folder
from sgl_engine.pretrained.network import Network
from sgl_engine.pretrained.token_grid import TokenGrid
from support import Log, draw_labels, make_scene

PICTURE = np.random.default_rng(1).integers(0, 256, (392, 392, 3)).astype("u1")


def normalised(picture):
    return (picture / 255 - [0.485, 0.456, 0.406]) / [0.229, 0.224, 0.225]


def test_the_tokens_are_those_of_plain_numpy(tiny_model):
    own = {name.removeprefix("encoder.layer.0.").removeprefix("embeddings."): each for name, each in tensors().items()}

    def linear(x, name):
        return x @ own[f"{name}.weight"].reshape(-1, x.shape[1]).T + own[f"{name}.bias"]

    def norm(x, name):
        return (x - x.mean(1)[:, None]) / np.sqrt(x.var(1)[:, None] + 1e-6) * own[f"{name}.weight"] + own[
            f"{name}.bias"
        ]

    patches = normalised(PICTURE).reshape(28, 14, 28, 14, 3).transpose(0, 2, 4, 1, 3).reshape(784, -1)
    x = np.vstack([own["cls_token"][0], linear(patches, "patch_embeddings.projection")]) + own["position_embeddings"][0]
    q, k, v = (np.split(linear(norm(x, "norm1"), f"attention.attention.{n}"), 2, 1) for n in ("query", "key", "value"))
    heads = np.hstack([softmax(q[head] @ k[head].T / 8, axis=1) @ v[head] for head in range(2)])
    x += own["layer_scale1.lambda1"] * linear(heads, "attention.output.dense")
    wide = linear(norm(x, "norm2"), "mlp.fc1")
    x += own["layer_scale2.lambda1"] * linear(wide * ndtr(wide), "mlp.fc2")
    found = Network(tiny_model).tokens(PICTURE, lambda: None)
    np.testing.assert_allclose(found.reshape(-1, WIDTH), norm(x, "layernorm")[1:], atol=1e-3)


@pytest.mark.online
def test_the_real_model_gives_the_tokens_of_the_reference_implementation(runtime):
    torch = pytest.importorskip("torch")
    reference = pytest.importorskip("transformers").AutoModel.from_pretrained(weights.REPOSITORY)
    with torch.no_grad():
        given = torch.tensor(normalised(PICTURE).transpose(2, 0, 1)[None], dtype=torch.float32)
        wanted = reference(pixel_values=given).last_hidden_state[0, 1:].numpy()
    found = Network(weights.model_file(runtime)).tokens(PICTURE, lambda: None)
    np.testing.assert_allclose(found.reshape(784, -1), wanted, atol=5e-3)


def test_a_part_has_the_tokens_of_the_whole_and_there_is_no_seam(tiny_model, runtime, monkeypatch):
    image = np.tile(PICTURE, (2, 3, 1))

    def grid(area):
        return TokenGrid(lambda window: image[window.slices], image.shape[:2], area, runtime)

    part = Window(340, 700, 500, 1176)
    places = np.mgrid[340:500:7, 700:1176:5].reshape(2, -1).T
    np.testing.assert_array_equal(grid(part).at(places), grid(Window.whole(image.shape)).at(places))
    monkeypatch.setattr("sgl_engine.pretrained.token_grid.kept_or_made", lambda _, shape, __: np.ones(shape))
    np.testing.assert_allclose(grid(Window.whole(image.shape)).at(np.mgrid[:784:9, :1176:9].reshape(2, -1).T), 1, 1e-5)


def test_a_second_run_computes_nothing_and_a_training_carries_them(tiny_model, tmp_path, monkeypatch):
    cube, truth = make_scene()
    labels = draw_labels(truth)
    first = sgl_engine.prepare(cube, pretrained=True).classify(labels)
    assert (first.classes == truth).mean() > 0.98
    (kept,) = cache_folder().iterdir()
    kept.write_bytes(kept.read_bytes()[:-9] + bytes(9))
    np.testing.assert_array_equal(
        sgl_engine.prepare(cube, pretrained=True).classify(labels).confidence, first.confidence
    )
    with monkeypatch.context() as patch:
        patch.delattr(Network, "tokens")
        again = sgl_engine.prepare(cube, pretrained=True).classify(labels)
    np.testing.assert_array_equal(again.confidence, first.confidence)

    first.training.save(tmp_path / "t.sgl")
    training = sgl_engine.load_training(tmp_path / "t.sgl")
    assert training.sources["pretrained"] == ["tokens"]
    assert (sgl_engine.apply(training, make_scene(seed=1)[0]).classes == truth).mean() > 0.97


def test_they_can_be_cancelled(tiny_model):
    with pytest.raises(Cancelled):
        sgl_engine.prepare(make_scene()[0], pretrained=True, monitor=Log("Computing pretrained features"))


def test_each_failure_says_what_to_do(tiny_model, monkeypatch):
    cube = make_scene()[0]

    def fails(cause, scene=cube, **options):
        with pytest.raises(SglError, match=cause):
            sgl_engine.prepare(scene, pretrained=True, **options)

    def offline(*_, **__):
        raise OSError

    fails("three bands or more", cube[:, :, :2])
    fails("needs the Automatic method", method="paper")
    fails("holds no model.safetensors", model_folder=str(Path(__file__).parent))
    tiny_model.write_bytes(tiny_model.read_bytes()[:-1])
    fails("is damaged")
    monkeypatch.delenv("SGL_MODEL_FOLDER")
    monkeypatch.setitem(sys.modules, "huggingface_hub", None)
    fails("huggingface_hub.*SGL_MODEL_FOLDER")
    assert sgl_engine.prepare(cube).warnings == []  # Nothing is fetched unless it is asked for.
    constants = SimpleNamespace(ENDPOINT="http://127.0.0.1:9")
    client = SimpleNamespace(try_to_load_from_cache=lambda *_: None, hf_hub_download=offline, constants=constants)
    monkeypatch.setitem(sys.modules, "huggingface_hub", client)
    fails("the server 127.0.0.1:9.*Check the network.*SGL_MODEL_FOLDER")
