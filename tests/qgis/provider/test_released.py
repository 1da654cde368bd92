"""Both promises, inside QGIS: the released parameters, files and setting."""

import shutil

import pytest
from interface import RELEASES, describe_algorithm, released
from qgis.core import QgsApplication, QgsRasterLayer, QgsSettings

from sgl_classifier.processing_provider.host import options
from support import NAMES


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_every_parameter_and_output(release):
    for name, then in released(release, "algorithms").items():
        now = describe_algorithm(QgsApplication.processingRegistry().algorithmById(name))
        assert now["outputs"].items() >= then["outputs"].items()
        assert all(facts["optional"] for key, facts in now["parameters"].items() if key not in then["parameters"])
        for key, facts in then["parameters"].items():
            found = now["parameters"][key]
            assert found.pop("optional") >= facts.pop("optional"), key
            choices = facts.pop("options", [])
            assert found.pop("options", [])[: len(choices)] == choices, key
            assert found == facts, key


def test_the_first_releases_rasters_open_with_their_styles(tmp_path):
    folder = shutil.copytree(RELEASES[0], tmp_path / "copy")  # QGIS writes beside what it opens.
    classes, segments = (QgsRasterLayer(str(folder / name)) for name in ("classes.tif", "segments.tif"))
    assert {each.value: each.label for each in classes.renderer().classes()} == NAMES
    assert segments.renderer().type() == "singlebandpseudocolor"


def test_the_first_releases_setting_is_read():
    QgsSettings().setValue("Processing/Configuration/SGL_CHILD_PROCESS", "true")
    assert options.use_child_process()
    options.set_child_process(False)
