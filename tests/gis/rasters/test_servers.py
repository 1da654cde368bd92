"""Scenes on a server, which listens on loopback only."""

import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from catalogue import DATES, save_items, stac_items
from gis_support import box, read_raster, sgl

from benchmarks.server import DROP, STALL, Server
from sgl_engine import network
from sgl_engine.addresses import identity, without_secrets
from sgl_engine.gis.library import THREAD_OPTIONS

SIGNED = "?sv=2024&sig=VerySecret"


@pytest.fixture
def server(files):
    with Server(files.folder) as running:
        yield running


def test_a_passing_failure_changes_nothing_and_a_signature_reaches_no_output(files, server):
    server.failures["scene.tif"] = [503] * THREAD_OPTIONS
    done = sgl(
        "classify",
        f"{server.url}scene.tif{SIGNED}",
        files.labels,
        "-o",
        files.path("far.tif"),
        "--report",
        files.path("r.html"),
    )
    np.testing.assert_array_equal(read_raster(files.path("far.tif")), files.classify())
    assert "VerySecret" not in done.stderr + done.stdout
    assert not any(b"VerySecret" in content for content in files.listing().values() if content)


def test_a_server_that_keeps_failing_is_named(files, server):
    server.failures["scene.tif"] = [503] * 99
    done = sgl("classify", f"{server.url}scene.tif{SIGNED}", files.labels, "-o", files.output)
    assert done.returncode
    assert "the server 127.0.0.1" in done.stderr
    assert "VerySecret" not in done.stderr


@pytest.mark.parametrize(("status", "advice"), [(403, "sign again"), (404, "It is missing")])
def test_an_asset_that_cannot_be_had_is_named(files, server, status, advice):
    items = save_items(files.path("items.json"), stac_items(files.folder, server.url, SIGNED))
    server.failures["2024-06-14_B03.tif"] = [status] * 99
    done = sgl("classify", items, files.labels, "-o", files.output)
    assert done.returncode
    assert "B03" in done.stderr
    assert advice in done.stderr
    assert "VerySecret" not in done.stderr


@pytest.mark.parametrize("prefix", ["file://{}/", "/vsizip/{}/a.zip/", "/vsicurl/file://{}/"])
def test_items_from_a_server_cannot_name_local_files(files, server, prefix):
    save_items(files.path("items.json"), stac_items(files.folder, prefix.format(files.folder.as_posix())))
    done = sgl("classify", f"{server.url}items.json", files.labels, "-o", files.output)
    assert done.returncode == 1
    assert "Traceback" not in done.stderr
    assert not Path(files.output).exists()


def test_a_small_area_fetches_a_small_part(files, server):
    noise = np.random.default_rng(0).integers(1, 4000, (2048, 2048, 2)).astype("u2")
    noise[:48, :60] = files.cube[:, :, :2]
    size = Path(files.raster(noise, "large.tif", options=["TILED=YES"])).stat().st_size
    mask = files.vector([(box(0, 0, 48, 60), 1)])
    assert sgl("classify", f"{server.url}large.tif", files.labels, "--mask", mask, "-o", files.output).returncode == 0
    found = read_raster(files.output)
    assert found.shape == (2048, 2048)
    assert np.count_nonzero(found) == 48 * 60
    assert server.sent < size / 20


def test_a_new_signature_is_the_same_scene():
    address = "/vsicurl/https://example.org/a.tif"
    assert identity(f"{address}?X-Amz-Signature=1&X-Amz-Date=2") == identity(f"{address}?X-Amz-Signature=3")
    assert without_secrets(f"'{address}?sig=a'b'") == f"'{address}'"
    assert identity(f"{address}?tile=1") != identity(f"{address}?tile=2")
    assert without_secrets(f"Cannot read {address}{SIGNED}.") == f"Cannot read {address}."


def test_change_sees_a_date_that_was_replaced_on_its_server(files, server):
    script = f"""
import sys
from sgl_engine.cli import main
for _ in sys.stdin:
    main(["change", {files.scene!r}, "{server.url}later.tif", "-q", "-o", {files.output!r}])
    sys.stdout.flush()
"""
    altered = files.cube.copy()
    altered[:16, :20] = altered[:16, :20, ::-1]
    shares = []
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", script], cwd=Path(__file__).parents[3], **pipes) as process:
        for later in (files.cube, altered):
            files.raster(later, "later.tif")
            print(file=process.stdin, flush=True)
            shares.append(float(process.stdout.readline().split()[-1]))
    assert shares[0] == 0
    assert shares[1] > 0.05


def far_items(files, server, query=""):
    return save_items(files.path("items.json"), stac_items(files.folder, server.url, query, DATES[:1]))


def in_python(program, *arguments):
    """Run the statements in a new process, and then the sgl command with these arguments."""
    program = f"import sys\nfrom sgl_engine import network, cli\n{program}\nsys.exit(cli.main())"
    command = [sys.executable, "-c", program, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, cwd=Path(__file__).parents[3])


@pytest.mark.parametrize("trouble", [DROP, 429, 503])
@pytest.mark.parametrize("name", ["items.json", f"{DATES[0]}_B03.tif"])
def test_the_items_and_their_assets_are_asked_for_again(files, server, name, trouble):
    far_items(files, server)
    files.command(
        "open", save_items(files.path("near.json"), stac_items(files.folder, dates=DATES[:1])), "-o", files.output
    )
    server.failures[name] = [trouble]
    done = sgl("open", f"{server.url}items.json", "-o", files.path("far.tif"))
    assert not server.failures[name], done.stderr
    np.testing.assert_array_equal(read_raster(files.path("far.tif")), read_raster(files.output))


def test_every_try_for_the_items_reaches_the_server(files, server):
    address = far_items(files, server)
    server.failures["items.json"] = [503] * len(network.PAUSES)
    done = sgl("open", address, "-o", files.output)
    assert done.returncode == 0, done.stderr


def test_a_server_that_stalls_is_given_up_and_named(files, server):
    server.failures[f"{DATES[0]}_B03.tif"] = [STALL] * 99
    quick = "network.STALL_SECONDS = 1\nnetwork.PATIENCE_SECONDS = 0"
    done = in_python(quick, "open", far_items(files, server), "-o", files.output)
    assert done.returncode == 1
    assert "the server 127.0.0.1" in done.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C cannot be sent to one process there.")
@pytest.mark.parametrize("name", ["items.json", f"{DATES[0]}_B02.tif", f"{DATES[0]}_scl.tif"])
def test_ctrl_c_does_not_wait_for_a_server(files, server, name):
    far_items(files, server)
    server.failures[name] = [STALL] * 99
    program = "import sys; from sgl_engine import network, cli; network.STALL_SECONDS = 9999; sys.exit(cli.main())"
    command = [sys.executable, "-c", program, "open", f"{server.url}items.json", "-o", files.output]
    process = subprocess.Popen(command, cwd=Path(__file__).parents[3])
    try:
        assert server.stalled.wait(120)
        process.send_signal(signal.SIGINT)
        assert process.wait(120) == 130
    finally:
        process.kill()
    assert not [each for each in files.listing() if "map" in each or "partial" in each]


def test_a_signature_that_expires_during_the_run_is_named(files, server):
    server.failures[f"{DATES[0]}_B02.tif"] = [200, *[403] * 99]
    done = sgl("open", far_items(files, server, SIGNED), "-o", files.output)
    assert "signature has expired" in done.stderr
    assert "VerySecret" not in done.stderr


@pytest.mark.skipif(not THREAD_OPTIONS, reason="This GDAL's options are the whole process's.")
@pytest.mark.parametrize("exempt", ["", "127.0.0.1"])
def test_the_front_ends_proxy_is_used_but_for_the_servers_that_it_exempts(files, server, exempt):
    with Server(files.folder) as proxy:
        setting = f"network.use_proxy({{'https_proxy': {proxy.url!r}, 'no_proxy': {exempt!r}}})"
        done = in_python(setting, "open", far_items(files, server), "-o", files.output)
    assert done.returncode == 0, done.stderr
    assert (bool(server.requests), bool(proxy.requests)) == (bool(exempt), not exempt)


def test_a_bucket_that_refuses_is_told_to_need_its_payer():
    assert "AWS_REQUEST_PAYER" in network.advice_on(403, "/vsis3/bucket/scene.tif")
