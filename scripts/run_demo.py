"""The demo: write the scene and its labels, classify with qgis_process, and make a project and a picture."""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr
from qgis.core import (
    QgsApplication,
    QgsCategorizedSymbolRenderer,
    QgsContrastEnhancement,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsMarkerSymbol,
    QgsMultiBandColorRenderer,
    QgsProject,
    QgsRasterLayer,
    QgsRasterMinMaxOrigin,
    QgsReferencedRectangle,
    QgsRendererCategory,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor, QImage, QPainter

from benchmarks.files import write_points, write_raster
from benchmarks.profiles import Profile
from benchmarks.protocols import random_pixels
from sgl_engine.legend import palette_colour

from .indian_pines import CLASSES, CREDIT, fetch

_SIDE = 435


def _label_layer(path: Path) -> QgsVectorLayer:
    """Styled by class. The map takes its names and colours from the style."""
    layer = QgsVectorLayer(str(path), "Labels")
    renderer = QgsCategorizedSymbolRenderer("class")
    for index, name in enumerate(CLASSES):
        marker = QgsMarkerSymbol.createSimple(
            {"color": palette_colour(index), "outline_color": "white", "outline_width": "0.3"}
        )
        renderer.addCategory(QgsRendererCategory(index + 1, marker, name))
    layer.setRenderer(renderer)
    layer.saveNamedStyle(str(path.with_suffix(".qml")))
    return layer


def _scene_layer(path: Path) -> QgsRasterLayer:
    layer = QgsRasterLayer(str(path), "Indian Pines")
    layer.setRenderer(QgsMultiBandColorRenderer(layer.dataProvider(), 30, 17, 8))
    stretch = QgsContrastEnhancement.ContrastEnhancementAlgorithm.StretchToMinimumMaximum
    layer.setContrastEnhancement(stretch, QgsRasterMinMaxOrigin.Limits.CumulativeCut)
    return layer


def _draw(panels: list[list[Any]], path: Path) -> None:
    image = QImage(len(panels) * (_SIDE + 10) - 10, _SIDE, QImage.Format.Format_RGB32)
    image.fill(QColor("white"))
    painter = QPainter(image)
    for index, layers in enumerate(panels):
        settings = QgsMapSettings()
        settings.setLayers(layers)
        settings.setOutputSize(QSize(_SIDE, _SIDE))
        settings.setExtent(layers[-1].extent())
        job = QgsMapRendererSequentialJob(settings)
        job.start()
        job.waitForFinished()
        painter.drawImage(index * (_SIDE + 10), 0, job.renderedImage())
    painter.end()
    image.save(str(path))


def _present(folder: Path, labels: QgsVectorLayer) -> None:
    scene = _scene_layer(folder / "scene.tif")
    classes, confidence, segments = (
        QgsRasterLayer(str(folder / f"{name}.tif"), name.capitalize())
        for name in ("classes", "confidence", "superpixels")
    )
    _draw([[labels, scene], [segments, scene], [classes]], folder / "demo.png")
    project = QgsProject.instance()
    for layer in (labels, classes, segments, confidence, scene):
        node = project.layerTreeRoot().addLayer(project.addMapLayer(layer, False))
        node.setExpanded(layer is classes)
        node.setItemVisibilityChecked(layer is not confidence)
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(scene.extent().buffered(3), scene.crs()))
    project.write(str(folder / "demo.qgz"))
    project.clear()


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    cube, truth = fetch(folder)
    print(CREDIT)
    (folder / "CREDIT.txt").write_text(CREDIT + "\n")
    drawn = random_pixels(truth, 10, seed=0)
    write_raster(folder / "scene.tif", cube)
    write_raster(folder / "truth.tif", truth[:, :, None], nodata=0)
    write_points(folder / "labels.gpkg", drawn)

    profile = Profile(folder / "profile")
    os.environ["QGIS_CUSTOM_CONFIG_PATH"] = str(profile.folder)
    application = QgsApplication([], False)
    application.initQgis()
    labels = _label_layer(folder / "labels.gpkg")
    print("Running SGL Classify. The first run also compiles the engine, which takes 10 to 20 seconds.", flush=True)
    outputs = {
        "OUTPUT": "classes.tif",
        "OUTPUT_SEGMENTS": "superpixels.tif",
        "CONFIDENCE": "confidence.tif",
        "REPORT": "report.html",
    }
    paths = {name: folder / file for name, file in {"INPUT": "scene.tif", "LABELS": "labels.gpkg", **outputs}.items()}
    print(*profile.run("sgl:classify", CLASS_FIELD="class", **paths)["log"]["info"], sep="\n")
    found = profile.run(
        "sgl:assess",
        INPUT=paths["OUTPUT"],
        REFERENCE_RASTER=folder / "truth.tif",
        EXCLUDE=paths["LABELS"],
        REPORT=folder / "accuracy.html",
    )["results"]
    _present(folder, labels)
    print(
        f"\nFrom {np.count_nonzero(drawn)} labels, on the other {found['COUNT']:,} truth pixels: overall accuracy "
        f"{found['OVERALL_ACCURACY']:.1%}, average accuracy {found['AVERAGE_ACCURACY']:.1%}, kappa "
        f"{found['KAPPA']:.3f}.\n"
        "The estimate in the log is lower, because it is of the whole scene. Half of that has no truth: roads, "
        "borders and other ground that fits no class.\n"
        f"Picture: {folder / 'demo.png'}\nProject: {folder / 'demo.qgz'}\nReports: {paths['REPORT']}, "
        f"{folder / 'accuracy.html'}"
    )
    application.exitQgis()


if __name__ == "__main__":
    gdal.UseExceptions()
    ogr.UseExceptions()
    main(Path(sys.argv[1]).resolve())
