"""Apply Training, Clean Up Map and the superpixels' outlines, inside QGIS."""

import numpy as np
import processing
from gis_support import read_raster, read_vector
from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsRasterLayer
from qgis.PyQt.QtCore import QSize

from support import make_scene


def test_a_training_maps_another_scene_and_the_map_is_cleaned(files):
    processing.run("sgl:classify", files.parameters(TRAINING=files.path("t.sgl")))
    cube, truth = make_scene(seed=5)
    given = {"INPUT": files.raster(cube), "TRAINING": files.path("t.sgl"), "OUTPUT": files.output}
    assert processing.run("sgl:apply", given)["NOVEL_SHARE"] < 0.25
    assert (read_raster(files.output) == truth).mean() > 0.97
    given = {"INPUT": files.output, "MIN_PIXELS": 20, "OUTPUT": files.path("c.tif"), "POLYGONS": files.path("c.gpkg")}
    processing.run("sgl:clean", given)
    assert {each["class"] for each in read_vector(files.path("c.gpkg"))} == set(np.unique(truth))


def test_superpixels_are_drawn_as_dark_lines_on_nothing(files):
    layer = QgsRasterLayer(processing.run("sgl:superpixels", {"INPUT": files.scene, "OUTPUT": files.output})["OUTPUT"])
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setExtent(layer.extent())
    settings.setOutputSize(QSize(10 * layer.width(), 10 * layer.height()))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    picture = job.renderedImage()
    line = [picture.pixelColor(x, picture.height() // 2 + 5).lightness() for x in range(picture.width())]
    assert np.median(line) > 250
    assert 0.03 < np.mean(np.array(line) < 200) < 0.4
