"""Processing's own batch dialog."""

import numpy as np
from gis_support import read_raster
from qgis.core import QgsApplication
from qgis.PyQt import sip
from qgis_support import wait_until


def test_a_failed_row_leaves_no_task_and_the_other_row_is_mapped(plugin, window, files, monkeypatch, request):
    from processing.core.Processing import Processing
    from processing.gui import BatchAlgorithmDialog as module

    Processing.initialize()
    monkeypatch.setattr(module, "iface", window, raising=False)
    dialog = module.BatchAlgorithmDialog(QgsApplication.processingRegistry().createAlgorithmById("sgl:classify"))
    request.addfinalizer(lambda: sip.delete(dialog))  # Its widgets point at the algorithm, and listen to the project.
    good = {"INPUT": files.scene, "LABELS": files.labels, "CLASS_FIELD": "class", "OUTPUT": files.path("good.tif")}
    rows = [good | {"OUTPUT_SEGMENTS": ""}, good | {"CLASS_FIELD": "fid", "OUTPUT": files.scene}]
    panel = dialog.mainWidget()
    monkeypatch.setattr(panel, "batchRowCount", lambda: len(rows))
    monkeypatch.setattr(panel, "parametersForRow", lambda row, *_, **__: (rows[row], True))
    panel.checkLoadLayersOnCompletion.setChecked(False)
    dialog.runAlgorithm()
    wait_until(lambda: QgsApplication.taskManager().countActiveTasks() == 0, 20)
    np.testing.assert_array_equal(read_raster(files.path("good.tif")), files.classify())
