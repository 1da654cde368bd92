"""A QGIS that makes a label layer with New…, labels, and waits to be killed. test_recovery.py starts it."""

import sys
import time

from panel_support import User
from qgis_support import Window, start_qgis

start_qgis(sys.argv[1])
import sgl_classifier  # noqa: E402 - Only now is it on the path.

window = Window()
plugin = sgl_classifier.classFactory(window)
plugin.initGui()
user = User(plugin, window, sys.argv[2])
user.new_layer(sys.argv[3], "oat")
for column in (10, 20, 30):
    user.click(20, column)
user.press(user.form.classes.rename, "rye")
user.press(user.form.classes.recode, "70")
user.settle()
print("labelled", flush=True)
time.sleep(600)
