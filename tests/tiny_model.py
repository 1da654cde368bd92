"""A tiny made-up model in the layout of DINOv2, so that the tests need no download."""

import hashlib
import json

import numpy as np

WIDTH = 128


def tensors():
    random = np.random.default_rng(0)
    shapes = {
        "embeddings.cls_token": (1, 1, WIDTH),
        "embeddings.position_embeddings": (1, 1 + 28**2, WIDTH),
        "embeddings.patch_embeddings.projection.weight": (WIDTH, 3, 14, 14),
        "embeddings.patch_embeddings.projection.bias": (WIDTH,),
    }
    layer = "encoder.layer.0."
    for norm in (f"{layer}norm1", f"{layer}norm2", "layernorm"):
        shapes |= {f"{norm}.weight": (WIDTH,), f"{norm}.bias": (WIDTH,)}
    products = dict.fromkeys(("attention.query", "attention.key", "attention.value", "output.dense"), (WIDTH, WIDTH))
    products = {f"attention.{name}": shape for name, shape in products.items()}
    for name, shape in (products | {"mlp.fc1": (2 * WIDTH, WIDTH), "mlp.fc2": (WIDTH, 2 * WIDTH)}).items():
        shapes |= {f"{layer}{name}.weight": shape, f"{layer}{name}.bias": shape[:1]}
    shapes |= {f"{layer}layer_scale{number}.lambda1": (WIDTH,) for number in (1, 2)}
    is_factor = {name: "lambda" in name or ("norm" in name and "weight" in name) for name in shapes}
    return {name: random.normal(is_factor[name], 0.1, shape).astype("<f4") for name, shape in shapes.items()}


def write_model(folder):
    """Returns its SHA-256."""
    header = {}
    data = b""
    for name, values in tensors().items():
        header[name] = {"dtype": "F32", "shape": values.shape, "data_offsets": [len(data), len(data) + values.nbytes]}
        data += values.tobytes()
    text = json.dumps(header).encode()
    content = len(text).to_bytes(8, "little") + text + data
    (folder / "model.safetensors").write_bytes(content)
    return hashlib.sha256(content).hexdigest()
