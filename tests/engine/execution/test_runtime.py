import os
import threading
import time

import numpy as np
import pytest
import threadpoolctl

from sgl_engine import Settings
from sgl_engine.data.store import MemoryStore, ScratchStore
from sgl_engine.data.windows import Window
from sgl_engine.execution.runtime import Runtime


def test_blas_keeps_to_one_thread_until_the_last_job_ends():
    def threads():
        return {each["num_threads"] for each in threadpoolctl.threadpool_info() if each["user_api"] == "blas"}

    with threadpoolctl.threadpool_limits(2):
        with Runtime():
            with Runtime():
                assert 1 in threads()
            assert 1 in threads()
        assert threads() == {2}


def test_the_budget_decides_the_workers_and_what_spills():
    with Runtime(Settings(threads=16, memory_mb=256)) as runtime:
        kinds = [type(runtime.store((1000, 1000, 10), np.float32)) for _ in range(2)]
    assert runtime.workers == 2
    assert kinds == [MemoryStore, ScratchStore]


def test_large_pieces_take_turns():
    started = []
    with Runtime(Settings(threads=2, memory_mb=256)) as runtime:
        assert [len(started) for _ in runtime.map(started.append, range(4), size=100 << 20)] == [1, 2, 3, 4]


def test_a_scratch_store_is_an_array(monkeypatch):
    monkeypatch.setattr("sgl_engine.data.store._PANEL", 8)
    values = np.random.default_rng(0).random((20, 30, 3), np.float32)
    store = ScratchStore(values.shape, np.float32)
    part = Window(4, 7, 12, 21)
    store.write(part, values[part.slices])
    np.testing.assert_array_equal(
        store.read(Window.whole(values.shape)), np.pad(values[part.slices], ((4, 8), (7, 9), (0, 0)))
    )
    np.testing.assert_array_equal(store.at(np.array([5, 11]), np.array([20, 7])), values[[5, 11], [20, 7]])


@pytest.mark.parametrize("threads", [1, 2, 5])
def test_a_piece_may_share_out_its_own_work(threads):
    with Runtime(Settings(threads=threads)) as runtime:
        rows = runtime.map(lambda row: list(runtime.map(lambda column: row * column, range(9))), range(12))
        np.testing.assert_array_equal(list(rows), np.outer(range(12), range(9)))


def test_a_failure_in_shared_work_stops_the_rest():
    started = []

    def work(item):
        started.append(item)
        time.sleep(0.01)
        return 1 / item

    with Runtime(Settings(threads=2)) as runtime:
        with pytest.raises(ZeroDivisionError):
            runtime.call(lambda: list(runtime.map(work, range(500))))
        list(runtime.map(threading.Barrier(2).wait, [None, None]))  # Both workers are free again.
    assert len(started) < 500


@pytest.mark.skipif(os.name != "posix", reason="only Linux and macOS list their open files there")
def test_a_scratch_store_holds_one_file_open():
    """macOS allows a program 256, and a job has up to a dozen stores."""
    before = len(os.listdir("/dev/fd"))
    stores = [ScratchStore((4, 2000), np.float32) for _ in range(20)]
    for store in stores:
        store.write(Window.whole(store.shape), np.ones(store.shape, np.float32))
    assert len(os.listdir("/dev/fd")) <= before + len(stores)


@pytest.mark.parametrize("on_a_worker", [False, True])
def test_an_item_does_not_start_before_the_result_that_it_must_follow_is_dealt_with(on_a_worker):
    dealt_with = []

    def run():
        for item, seen in runtime.map(lambda item: (item, set(dealt_with)), range(12), 1, lambda a, b: a - b == 2):
            assert item < 2 or item - 2 in seen
            dealt_with.append(item)

    with Runtime(Settings(threads=4)) as runtime:
        runtime.call(run) if on_a_worker else run()
    assert dealt_with == list(range(12))
