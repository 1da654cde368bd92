"""The demo: a map, a check of parcels and one class by qgis_process, and then a picture and a client's folder."""

from __future__ import annotations

import os
import sys
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr
from qgis.core import (
    QgsApplication,
    QgsCategorizedSymbolRenderer,
    QgsContrastEnhancement,
    QgsMultiBandColorRenderer,
    QgsProject,
    QgsRasterLayer,
    QgsRasterMinMaxOrigin,
    QgsReferencedRectangle,
    QgsRendererCategory,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from benchmarks.files import square, write_labels, write_points, write_raster
from benchmarks.profiles import Profile
from benchmarks.protocols import random_pixels
from sgl_engine.gis.grid import Grid
from sgl_engine.legend import palette_colour

from .demo_picture import draw_picture
from .indian_pines import CLASSES, CREDIT, fetch

_ONE_CLASS = 14  # Woods.
_PARCEL_SIDE = 15  # Pixels. Larger fields are cut up.
_LEAST_PARCEL = 12
_ONE_WRONG_IN = 20


def _styled_by_class(path: Path) -> QgsVectorLayer:
    """A result takes its names and colours from the style."""
    layer = QgsVectorLayer(str(path), "Labels")
    renderer = QgsCategorizedSymbolRenderer("class")
    for index, name in enumerate(CLASSES):
        symbol = QgsSymbol.defaultSymbol(layer.geometryType())
        symbol.setColor(QColor(palette_colour(index)))
        symbol.symbolLayer(0).setStrokeColor(QColor("white"))
        renderer.addCategory(QgsRendererCategory(index + 1, symbol, name))
    layer.setRenderer(renderer)
    layer.saveNamedStyle(str(path.with_suffix(".qml")))
    return layer


def _scene_layer(path: Path) -> QgsRasterLayer:
    layer = QgsRasterLayer(str(path), "Indian Pines")
    layer.setRenderer(QgsMultiBandColorRenderer(layer.dataProvider(), 30, 17, 8))
    stretch = QgsContrastEnhancement.ContrastEnhancementAlgorithm.StretchToMinimumMaximum
    layer.setContrastEnhancement(stretch, QgsRasterMinMaxOrigin.Limits.CumulativeCut)
    return layer


def _present(folder: Path, labels: QgsVectorLayer) -> None:
    scene = _scene_layer(folder / "scene.tif")
    classes, confidence, segments = (
        QgsRasterLayer(str(folder / f"{name}.tif"), name.capitalize())
        for name in ("classes", "confidence", "superpixels")
    )
    parcels = QgsVectorLayer(str(folder / "parcels.gpkg"), "Parcels")
    found = QgsRasterLayer(str(folder / "one-class.tif"), CLASSES[_ONE_CLASS - 1])
    panels = {
        "The scene, with ten labels a class": [labels, scene],
        "Land cover": [classes],
        "Parcels: red outlines are doubted": [parcels, scene],
        f"One class: {found.name()}": [found, scene],
    }
    draw_picture(panels, folder / "demo.png")
    project = QgsProject.instance()
    for layer in (labels, parcels, found, classes, segments, confidence, scene):
        node = project.layerTreeRoot().addLayer(project.addMapLayer(layer, False))
        node.setExpanded(layer is classes)
        node.setItemVisibilityChecked(layer not in (parcels, found, confidence))
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(scene.extent().buffered(3), scene.crs()))
    project.write(str(folder / "demo.qgz"))
    project.clear()


def _check_parcels(profile: Profile, folder: Path, truth: np.ndarray) -> str:
    """The truth's fields become a register, in which a few parcels are declared wrongly."""
    grid = Grid(truth.shape, None, "")
    rows, columns = np.indices(truth.shape) // _PARCEL_SIDE
    cells = (rows * truth.shape[1] + columns) * (len(CLASSES) + 1) + truth
    pieces = (np.argwhere(cells == cell) for cell in np.unique(cells[truth > 0]))
    shapes = []
    for number, pixels in enumerate(each for each in pieces if len(each) >= _LEAST_PARCEL):
        squares = ogr.Geometry(ogr.wkbMultiPolygon)
        for row, column in pixels.tolist():
            squares.AddGeometry(square(grid, row, column, 1))
        true = int(truth[tuple(pixels[0])])
        declared = true if number % _ONE_WRONG_IN else (true + 4) % len(CLASSES) + 1
        shapes.append((ogr.ForceToMultiPolygon(squares.UnionCascaded()), declared))
    write_labels(folder / "register.gpkg", "", ogr.wkbMultiPolygon, shapes)
    _styled_by_class(folder / "register.gpkg")
    paths = {"INPUT": "scene.tif", "PARCELS": "register.gpkg", "OUTPUT": "parcels.gpkg", "REPORT": "parcels.html"}
    profile.run("sgl:parcels", PARCEL_FIELD="class", **{name: folder / file for name, file in paths.items()})
    doubts = np.array([each["sgl_doubt"] or 0.0 for each in QgsVectorLayer(str(folder / "parcels.gpkg")).getFeatures()])
    wrong = np.arange(0, len(shapes), _ONE_WRONG_IN)
    caught = np.isin(wrong, np.argsort(-doubts)[: len(shapes) // 5]).sum()
    return f"Of {len(shapes)} parcels, {len(wrong)} were declared wrongly. The most doubted fifth holds {caught}."


def _find_one_class(profile: Profile, folder: Path, truth: np.ndarray, drawn: np.ndarray) -> str:
    examples = drawn * (drawn == _ONE_CLASS)
    write_points(folder / "examples.gpkg", examples)
    profile.run(
        "sgl:find", INPUT=folder / "scene.tif", LABELS=folder / "examples.gpkg", OUTPUT=folder / "one-class.tif"
    )
    found = gdal.Open(str(folder / "one-class.tif")).ReadAsArray() == 1
    is_it = truth == _ONE_CLASS
    return (
        f"From {np.count_nonzero(examples)} examples of {CLASSES[_ONE_CLASS - 1]} alone: {found[is_it].mean():.0%} of "
        f"it is found, and {is_it[found & (truth > 0)].mean():.0%} of what is found is right, where there is truth."
    )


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
    labels = _styled_by_class(folder / "labels.gpkg")
    print("Running SGL Classify. The first run also compiles the engine, which takes 5 to 20 seconds.", flush=True)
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
    print("Running Classify Parcels and Find One Class.", flush=True)
    others = _check_parcels(profile, folder, truth), _find_one_class(profile, folder, truth, drawn)
    _present(folder, labels)
    print("Running Hand Over.", flush=True)
    profile.run(
        "sgl:deliver",
        INPUT=paths["OUTPUT"],
        IMAGERY=paths["INPUT"],
        TITLE="Indian Pines",
        NOTES=CREDIT,
        FOLDER=folder / "client",
    )
    print(
        f"\nFrom {np.count_nonzero(drawn)} labels, on the other {found['COUNT']:,} truth pixels: overall accuracy "
        f"{found['OVERALL_ACCURACY']:.1%}, average accuracy {found['AVERAGE_ACCURACY']:.1%}, kappa "
        f"{found['KAPPA']:.3f}.\n"
        "The estimate in the log is lower, because it is of the whole scene. Half of that has no truth: roads, "
        "borders and other land that fits no class.\n"
        f"{others[0]}\n{others[1]}\n"
        f"Picture: {folder / 'demo.png'}\nProject: {folder / 'demo.qgz'}\nReports: {paths['REPORT']}, "
        f"{folder / 'accuracy.html'}, {folder / 'parcels.html'}\n"
        f"The client's folder, with its map sheet: {folder / 'client'}"
    )
    application.exitQgis()


if __name__ == "__main__":
    gdal.UseExceptions()
    ogr.UseExceptions()
    main(Path(sys.argv[1]).resolve())
