"""The ZIP, a clone, and the pip package, each used from outside the checkout."""

import configparser
import os
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import numpy as np
import pytest
from gis_support import Files, box, read_raster, read_vector
from interface import RELEASES, released
from products import landsat

import sgl_engine
from benchmarks.profiles import ROOT, Profile
from scripts.make_zip import make_zip

NOBODY = 65534


def test_the_zip_meets_the_repositorys_rules(tmp_path):
    path = Path(subprocess.check_output([ROOT / "scripts" / "package", tmp_path], text=True).strip())
    assert path.name == f"sgl_classifier-{sgl_engine.__version__}.zip"
    assert path.stat().st_size < 25e6
    with zipfile.ZipFile(path) as archive:
        names = archive.namelist()
        assert {name.split("/")[0] for name in names} == {"sgl_classifier"}
        assert "sgl_classifier/LICENSE" in names
        assert {Path(name).suffix for name in names} <= {
            "",
            ".py",
            ".txt",
            ".md",
            ".html",
            ".png",
            ".svg",
            ".model3",
            ".qm",
        }
        for name in (name for name in names if name.endswith(".py")):
            assert not re.search(
                r"(?<![.\w])(eval|exec)\(|pickle|shell=True|^\s*assert ", archive.read(name).decode(), re.M
            ), name
        metadata = configparser.ConfigParser()
        metadata.read_string(archive.read("sgl_classifier/metadata.txt").decode())
    required = "name version qgisMinimumVersion description about author email repository tracker homepage"
    assert all(metadata["general"][key] for key in required.split())
    assert f"sgl_classifier/{metadata['general']['icon']}" in names


def test_the_zip_runs_each_algorithm_in_a_new_profile(empty_profile, files):
    zipfile.ZipFile(make_zip(files.folder)).extractall(empty_profile.plugins)
    done = set()

    def run(name, **parameters):
        done.add(f"sgl:{name}")
        return empty_profile.run(f"sgl:{name}", **parameters)["results"]

    def raster_of(name, **parameters):
        return read_raster(run(name, OUTPUT=files.path(f"{name}.tif"), **parameters)["OUTPUT"])

    training = files.path("t.sgl")
    mapped = files.path("classify.tif")
    labelled = {"INPUT": files.scene, "LABELS": files.labels, "CLASS_FIELD": "class"}
    assert (raster_of("classify", **labelled, TRAINING=training) == files.truth).mean() > 0.97
    assert (raster_of("apply", INPUT=files.scene, TRAINING=training) == files.truth).mean() > 0.97
    assert (raster_of("clean", INPUT=mapped) == files.truth).mean() > 0.97
    assert ((raster_of("find", **labelled, TARGET="3") == 1) == (files.truth == 3)).mean() > 0.95
    assert (raster_of("change", INPUT=files.scene, LATER=files.scene) == 1).all()
    assert raster_of("superpixels", INPUT=files.scene).max() > 3
    assert raster_of("open", PRODUCT=landsat(files.folder)).shape[:2] == files.truth.shape
    register = files.vector([(box(0, 0, 3, 11), None), (box(0, 13, 3, 23), None)], kind=3)
    parcels = run("parcels", **labelled, PARCELS=register, OUTPUT=files.path("parcels.gpkg"))["OUTPUT"]
    assert [each["sgl_class"] for each in read_vector(parcels)] == [1, 2]
    sample = run("sample", INPUT=mapped, PER_CLASS=5, OUTPUT=files.path("sample.gpkg"))["OUTPUT"]
    assert run("assess", INPUT=mapped, REFERENCE=sample, CLASS_FIELD="class")["COUNT"] == 15
    assert len(read_vector(run("areas", INPUT=mapped, OUTPUT=files.path("areas.gpkg"))["OUTPUT"])) == 3
    assert Path(run("deliver", INPUT=mapped, TITLE="A", FOLDER=files.path("client"))["FOLDER"], "A sheet.pdf").is_file()
    assert done == set(released(RELEASES[-1], "algorithms"))


def test_the_plugin_and_the_package_take_turns_in_a_read_only_folder():
    """The same files under both import names, so the two would meet in numba's cache if they could."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        files = Files(folder)
        profile = Profile(folder / "profile", plugin=None)
        zipfile.ZipFile(make_zip(folder)).extractall(profile.plugins)
        plugin = profile.plugins / "sgl_classifier"
        for path in (folder, *folder.rglob("*")):
            path.chmod(0o555 if plugin in (path, *path.parents) else 0o777)
        environment = {**profile.environment, "HOME": name, "XDG_CACHE_HOME": name, "XDG_RUNTIME_DIR": name}
        options = {"env": environment, "cwd": plugin, "check": True, **({"user": NOBODY} if os.geteuid() == 0 else {})}
        in_qgis = profile.command("sgl:superpixels", INPUT=files.scene, OUTPUT=files.path("qgis.tif"))
        alone = [sys.executable, "-m", "sgl_engine", "superpixels", files.scene, "-o", files.path("alone.tif")]
        said = [subprocess.run(command, **options, capture_output=True, text=True) for command in (in_qgis, alone) * 2]
        assert ["First run: compiling" in each.stdout + each.stderr for each in said] == [True, True, False, False]
        np.testing.assert_array_equal(read_raster(files.path("qgis.tif")), read_raster(files.path("alone.tif")))
        assert not list(plugin.rglob("__pycache__"))


@pytest.fixture
def repository(tmp_path_factory):
    """A git repository of the tree as it is now."""
    folder = tmp_path_factory.mktemp("git") / "source"
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*", "__pycache__", "demo-output", "dist", "build"))
    identity = ["-c", "user.name=Tests", "-c", "user.email=tests@example.org"]
    for command in (["init", "-q"], ["add", "."], [*identity, "commit", "-qm", "Snapshot"]):
        subprocess.run(["git", *command], cwd=folder, check=True)
    return folder


def test_a_clone_in_the_plugins_folder(repository, empty_profile, files):
    subprocess.run(["git", "clone", "-q", repository, empty_profile.plugins / "sgl_classifier"], check=True)
    empty_profile.run(
        "sgl:classify", INPUT=files.scene, LABELS=files.labels, CLASS_FIELD="class", OUTPUT=files.path("q.tif")
    )
    np.testing.assert_array_equal(read_raster(files.path("q.tif")), files.classify())


@pytest.mark.online
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_pip(repository, files, tmp_path_factory, source):
    folder = tmp_path_factory.mktemp("pip")
    subprocess.run([sys.executable, "-m", "venv", "--system-site-packages", folder], check=True)
    pip = [folder / "bin" / "python", "-m", "pip"]
    wanted = f"git+{repository.as_uri()}"
    if source == "wheel":
        subprocess.run([*pip, "wheel", "--no-deps", "-w", folder, repository], check=True)
        (wanted,) = folder.glob("*.whl")
    subprocess.run([*pip, "install", wanted], check=True)
    register = files.vector([(box(0, 0, 3, 11), None), (box(0, 13, 3, 23), None)], kind=3)
    commands = {
        "classify": [files.scene, files.labels, "-o", "p.tif", "--training", "t.sgl"],
        "apply": ["t.sgl", files.scene, "-o", "apply.tif"],
        "clean": ["p.tif", "-o", "clean.tif"],
        "find": [files.scene, files.labels, "--class-field", "class", "--target", "3", "-o", "find.tif"],
        "change": [files.scene, files.scene, "-o", "change.tif"],
        "superpixels": [files.scene, "-o", "superpixels.tif"],
        "open": [landsat(files.folder), "-o", "open.tif"],
        "parcels": [files.scene, register, "--labels", files.labels, "-o", "parcels.gpkg"],
        "sample": ["p.tif", "--per-class", "5", "-o", "sample.gpkg"],
        "assess": ["p.tif", "sample.gpkg", "--class-field", "class", "--matrix", "matrix.csv"],
        "areas": ["p.tif", "-o", "areas.csv"],
        "deliver": ["--input", "p.tif", "--title", "A", "--folder", "client"],
    }
    assert {f"sgl:{name}" for name in commands} == set(released(RELEASES[-1], "algorithms"))
    environment = {**os.environ, "PYTHONPATH": ""}
    for name, arguments in commands.items():
        subprocess.run([folder / "bin" / "sgl", name, *arguments], cwd=folder, env=environment, check=True)
    np.testing.assert_array_equal(read_raster(folder / "p.tif"), files.classify())
    assert (read_raster(folder / "apply.tif") == files.truth).mean() > 0.97
    assert ((read_raster(folder / "find.tif") == 1) == (files.truth == 3)).mean() > 0.95
    assert [each["sgl_class"] for each in read_vector(folder / "parcels.gpkg")] == [1, 2]
    assert (folder / "client" / "A report.html").is_file()


@pytest.fixture
def newer_python():
    """One that gdal-wheel has wheels for."""
    for program in filter(None, (shutil.which(f"python3.{minor}") for minor in (14, 13, 12))):
        if subprocess.run([program, "-V"], capture_output=True, check=False).returncode == 0:
            return program
    return pytest.skip("gdal-wheel needs Python 3.12 or later on the PATH")


@pytest.mark.online
def test_pip_with_the_gdal_extra_gives_the_command(newer_python, repository, files, tmp_path_factory):
    folder = tmp_path_factory.mktemp("pip")
    environment = {**os.environ, "PYTHONPATH": ""}
    subprocess.run([newer_python, "-m", "venv", folder], env=environment, check=True)
    subprocess.run([folder / "bin" / "pip", "install", f"{repository}[gdal]"], env=environment, check=True)
    command = [folder / "bin" / "sgl", "classify", files.scene, files.labels, "-o", "p.tif"]
    subprocess.run(command, cwd=folder, env=environment, check=True)
    np.testing.assert_array_equal(read_raster(folder / "p.tif"), files.classify())


@pytest.mark.online
def test_the_manuals_recipe_for_another_python(newer_python, profile, files, tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    recipe = re.search(r"```sh\n(python3\S* -m venv .*?)```", (ROOT / "docs" / "install.md").read_text(), re.S)[1]
    recipe = re.sub(r"^\S+", newer_python, recipe).replace("~", str(home))
    subprocess.run(["sh", "-ec", recipe], env={**os.environ, "PYTHONPATH": ""}, check=True)
    with profile.settings.open("a") as settings:
        settings.write(f"[Processing]\nConfiguration\\SGL_PYTHON={home}/sgl-python/bin/python\n")
    assert "Running in a child process." in profile.run("sgl:classify", **files.parameters())["log"]["info"]
    np.testing.assert_array_equal(read_raster(files.path("qgis.tif")), files.classify())
    assert len(list(home.glob("sgl-python/lib/*/site-packages/osgeo"))) == 1
