"""The panel, the menus and the dialogs follow QGIS's language. Ids, fields and results do not."""

import ast
import re

import numpy as np
import processing
import pytest
from gis_support import read_raster, read_vector
from panel_support import User
from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtCore import QTranslator
from qgis_support import wait_until

from scripts.translations import FOLDER, calls, read, source_texts

LANGUAGES = sorted(path.stem for path in FOLDER.glob("*.ts"))
#: Calls whose text users see.
SHOWING = re.compile(
    r"set(Text|ToolTip|WindowTitle|PlaceholderText|Help)|add(Action|Row|Tab)|say|fail|button|SglError|"
    r"Q(Label|PushButton|CheckBox|Action)|pushMessage"
)


def test_every_text_that_users_see_can_be_extracted():
    for path, call in calls():
        name = getattr(call.func, "id", getattr(call.func, "attr", ""))
        texts = [part for each in call.args for part in (each.values if isinstance(each, ast.JoinedStr) else [each])]
        words = [
            each.value for each in texts if isinstance(each, ast.Constant) and re.search("[a-z]{3}", str(each.value))
        ]
        assert not (SHOWING.fullmatch(name) and words), f"{path}:{call.lineno} needs tr"
        assert name != "tr" or not isinstance(call.args[0], (ast.JoinedStr, ast.BinOp, ast.Call)), (
            f"{path}:{call.lineno}"
        )


@pytest.mark.parametrize("language", LANGUAGES)
def test_each_text_is_translated_with_its_placeholders_and_compiled(language):
    translations = read(FOLDER / f"{language}.ts")
    compiled = QTranslator()
    assert sorted(translations) == source_texts(), "run scripts/translate"
    assert compiled.load(str(FOLDER / f"{language}.qm"))
    for source, text in translations.items():
        assert text
        assert re.findall(r"{[^}]*}", text) == re.findall(r"{[^}]*}", source)
        assert compiled.translate(b"SglClassifier", source.encode()) == text


@pytest.mark.parametrize(("language", "title"), [("de_AT", "Parzellen klassifizieren"), ("es", "Clasificar parcelas")])
def test_another_language_changes_the_words_and_no_result(plugin, window, files, language, title):
    outputs = {"AREAS": files.path("areas.csv")}
    english = (
        read_raster(processing.run("sgl:classify", files.parameters(**outputs))["OUTPUT"]),
        read_vector(outputs["AREAS"]),
    )
    plugin.unload()
    QgsSettings().setValue("locale/overrideFlag", True)
    QgsSettings().setValue("locale/userLocale", language)
    try:
        plugin.initGui()
    finally:
        QgsSettings().remove("locale")
    algorithm = QgsApplication.processingRegistry().algorithmById("sgl:parcels")
    assert algorithm.displayName() == title
    assert algorithm.helpUrl().endswith("classify-parcels")
    np.testing.assert_array_equal(
        read_raster(processing.run("sgl:classify", files.parameters(**outputs))["OUTPUT"]), english[0]
    )
    assert read_vector(outputs["AREAS"]) == english[1]
    user = User(plugin, window, files.scene)
    user.pick(files.labels)
    size = user.form.minimumSizeHint()
    assert user.form.save_map.text() != "Save map…"
    assert size.width() < 420
    assert size.height() < 620
    user.form.inputs.extras.setCollapsed(False)
    area = user.panel.tabs.widget(0)
    wait_until(lambda: area.viewport().width() >= user.form.minimumSizeHint().width(), seconds=20)
    assert user.panel.minimumSizeHint().width() < 420
