"""Whatever our own parsers are given, the outcome is a result or an error with a cause, in bounded memory."""

import json
import tracemalloc
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path

import hyperspectral
import products
import pytest
from catalogue import stac_items
from hypothesis import example, given, settings
from hypothesis import strategies as st

from sgl_engine import SglError
from sgl_engine.gis.labels.csv_labels import read_csv_labels, read_csv_table
from sgl_engine.gis.labels.recoding import recode
from sgl_engine.gis.labels.style import read_categories, read_codes
from sgl_engine.gis.rasters.products.catalogue import open_product, sensor_products
from sgl_engine.gis.write.styles import class_polygon_style
from sgl_engine.jobs.batch.ledger import LEDGER_FOLDER, Outcome, enter_scenes
from sgl_engine.legend import MapClass
from support import Log

CLASSES = [MapClass(1, "crop", "#f2b705"), MapClass(2, "forest", "#2e7d32")]
ODD = [b"", b"\0", b"\xff", b"-1", b"nan", b"1e999", b"9" * 30, b'"', b"<", b"&x;", b"[" * 3000, b"\n", b","]
#: Where in the file, how many bytes go, and what comes in their place.
DAMAGE = st.lists(
    st.tuples(st.integers(0, 9999), st.sampled_from([0, 1, 3, 40, 10**6]), st.sampled_from(ODD)), min_size=1, max_size=3
)
VALUES = st.sampled_from([None, True, -1, 0, 1e308, "", "x", [], [None], [[]], [{}], {}, {"name": 3}])


def damaged(data, damage):
    for place, length, new in damage:
        start = place * len(data) // 10_000
        data = data[:start] + new + data[start + length :]
    return data


def places_in(tree):
    """Each container of a JSON document, with each of its keys."""
    for key in tree if isinstance(tree, dict) else range(len(tree)) if isinstance(tree, list) else ():
        yield tree, key
        yield from places_in(tree[key])


@contextmanager
def result_or_cause(damage):
    """Damaged input may be refused. Each test also has an example with no damage, and that must be read."""
    tracemalloc.start()
    try:
        with suppress(SglError) if damage else nullcontext():
            yield
        assert tracemalloc.get_traced_memory()[1] < 50e6
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    "make",
    [lambda folder: products.sentinel(folder, "L2A"), products.landsat, hyperspectral.enmap, hyperspectral.desis],
)
def test_metadata(tmp_path, make):
    product = str(make(tmp_path))
    path = Path(sensor_products(product)[0].path)
    whole = path.read_bytes()

    @settings(max_examples=60)
    @given(DAMAGE)
    @example([])
    def attempt(damage):
        path.write_bytes(damaged(whole, damage))
        with result_or_cause(damage):
            assert open_product(product, True).bands

    attempt()


def test_stac_items(tmp_path):
    text = json.dumps(stac_items(tmp_path)[0])
    path = tmp_path / "item.json"

    @settings(max_examples=200)
    @given(st.integers(0, 999), VALUES)
    def attempt(index, value):
        item = json.loads(text)
        places = list(places_in(item))
        container, key = places[index % len(places)]
        container[key] = value
        path.write_text(json.dumps(item))
        with result_or_cause(damage=True):
            assert open_product(str(path), True).bands

    path.write_text(text)
    assert open_product(str(path), True).bands
    attempt()


@given(DAMAGE)
@example([])
def test_styles(damage):
    style = damaged(class_polygon_style(CLASSES, "class").encode(), damage)
    with result_or_cause(damage):
        found = read_categories(style, "class")
        assert damage or [(each.colour, each.name) for each in found] == [(each.colour, each.name) for each in CLASSES]
        assert read_codes(style, "class") == []


@given(damage=DAMAGE)
@example(damage=[])
def test_tables(tmp_path, damage):
    path = tmp_path / "table.csv"
    path.write_bytes(damaged(b'x;y;class;color\n1,5;2;"a b";#102030\n3;4;c;#405060\n', damage))
    with result_or_cause(damage):
        rows = read_csv_labels(str(path), "class").rows
        assert damage or [row.value for row in rows] == ["a b", "c"]
    path.write_bytes(damaged(b"from,to,name,colour\n1,5,land,#102030\nforest,5,,\n", damage))
    with result_or_cause(damage):
        assert len(recode(CLASSES, read_csv_table(str(path)) or [[]], Log())[1]) == 2


@given(damage=DAMAGE, index=st.integers(0, 99), value=VALUES)
def test_the_ledger(tmp_path_factory, damage, index, value):
    folder = tmp_path_factory.mktemp("maps")
    (folder / LEDGER_FOLDER).mkdir()
    (entry,) = enter_scenes(folder, ["a.tif"])
    entry.finish("1", [], Outcome([1.0, 2.0], "ha", 0.5, False))
    (path,) = (folder / LEDGER_FOLDER).glob("*.json")
    assert enter_scenes(folder, ["a.tif"])[0].finished("1", [], 2).areas == [1.0, 2.0]
    whole = path.read_bytes()
    record = json.loads(whole)
    places = list(places_in(record))
    container, key = places[index % len(places)]
    container[key] = value
    for data in (damaged(whole, damage), json.dumps(record).encode()):
        path.write_bytes(data)
        with result_or_cause(damage):
            outcome = enter_scenes(folder, ["a.tif"])[0].finished("1", [], 2)
            assert outcome is None or len(outcome.areas) == 2
