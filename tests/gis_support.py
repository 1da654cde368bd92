"""Real GDAL files for the tests."""

import ctypes
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr

from sgl_engine import Settings
from sgl_engine.cli.flags import make_parser, options_of
from sgl_engine.gis.inputs import RasterInput
from sgl_engine.gis.labels.vector import read_features
from sgl_engine.gis.library import gdal_type, numpy_type, spatial_reference
from sgl_engine.jobs.parts.file_options import job_on_files
from sgl_engine.jobs.runner import Runner
from sgl_engine.jobs.specs import ClassifyJob, MapOutputs, SceneInput
from sgl_engine.jobs.tables.registry import TOOLS
from support import Log, draw_labels, make_scene

UNDER_WINE = os.name == "nt" and hasattr(ctypes.cdll.ntdll, "wine_get_version")
GPKG_OPENS_AS_RGBA = int(gdal.VersionInfo()) < 3060000  # A map would lose its codes, so it is refused.
TRANSFORM = (500_000.0, 30.0, 0.0, 5_200_000.0, 0.0, -30.0)
CRS = "EPSG:32633"
_FIELD_TYPES = {int: ogr.OFTInteger64, float: ogr.OFTReal, str: ogr.OFTString}


def need_driver(name):
    """The driver. A test that needs one that this build of GDAL lacks is skipped."""
    if name == "netCDF" and UNDER_WINE:
        pytest.skip("Wine has no feholdexcept, which netCDF's HDF5 library calls")
    return gdal.GetDriverByName(name) or pytest.skip(f"this GDAL has no {name} driver")


def need_drivers_for(*names):
    """Those of the files' extensions that not every GDAL has."""
    drivers = {
        ".asc": "AAIGrid",
        ".bsq": "ENVI",
        ".ers": "ERS",
        ".img": "HFA",
        ".nc": "netCDF",
        ".sdat": "SAGA",
        ".xlsx": "XLSX",
    }
    for suffix, driver in drivers.items():
        if any(name.endswith(suffix) for name in names):
            need_driver(driver)


def write_raster(path, cube, transform=TRANSFORM, crs=CRS, nodata=None, driver="GTiff", options=(), edit=None):
    cube = np.atleast_3d(cube)
    dataset = gdal.GetDriverByName("MEM").Create(
        "",
        cube.shape[1],
        cube.shape[0],
        cube.shape[2],
        gdal.GDT_CFloat32 if cube.dtype.kind == "c" else gdal_type(cube.dtype),
    )
    dataset.WriteRaster(0, 0, cube.shape[1], cube.shape[0], cube.transpose(2, 0, 1).tobytes())
    if transform:
        dataset.SetGeoTransform(transform)
    if crs:
        dataset.SetSpatialRef(spatial_reference(crs))
    for number in range(1, cube.shape[2] + 1) if nodata is not None else ():
        dataset.GetRasterBand(number).SetNoDataValue(nodata)
    if edit:
        edit(dataset)
    need_driver(driver).CreateCopy(str(path), dataset, options=list(options)).FlushCache()
    return str(path)


def read_raster(path):
    """(rows, columns), or (rows, columns, bands) for several."""
    dataset = gdal.Open(str(path))
    values = np.frombuffer(dataset.ReadRaster(), numpy_type(dataset.GetRasterBand(1).DataType))
    values = values.reshape(dataset.RasterCount, dataset.RasterYSize, dataset.RasterXSize)
    return values[0] if len(values) == 1 else values.transpose(1, 2, 0)


def xy(row, column, transform=TRANSFORM):
    return gdal.ApplyGeoTransform(transform, float(column), float(row))


def point(row, column, transform=TRANSFORM):
    """WKT of a pixel's centre."""
    return "POINT ({!r} {!r})".format(*xy(row + 0.5, column + 0.5, transform))


def path_through(*corners):
    return ", ".join("{!r} {!r}".format(*xy(*corner)) for corner in corners)


def box(top, left, bottom, right):
    return f"POLYGON (({path_through((top, left), (top, right), (bottom, right), (bottom, left), (top, left))}))"


def pure_corners(truth):
    """The top left corners of small squares that lie within one class, to make parcels of."""
    return [(r, c) for r in range(0, 45, 6) for c in range(0, 57, 4) if np.ptp(truth[r : r + 3, c : c + 3]) == 0]


def points(labels, transform=TRANSFORM, values=None):
    """(WKT, class) for each labelled pixel. `values` renames the classes."""
    return [
        (point(r, c, transform), values[labels[r, c]] if values else int(labels[r, c])) for r, c in np.argwhere(labels)
    ]


def write_vector(path, features, crs=CRS, driver="GPKG", kind=ogr.wkbUnknown):
    need_driver(driver)
    dataset = ogr.GetDriverByName(driver).CreateDataSource(str(path))
    layer = dataset.CreateLayer(
        "labels", spatial_reference(crs), kind, ["ENCODING=UTF-8"] * (driver == "ESRI Shapefile")
    )
    layer.CreateField(ogr.FieldDefn("class", _FIELD_TYPES[next((type(v) for _, v in features if v is not None), int)]))
    layer.StartTransaction()
    for wkt, value in features:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(wkt) if wkt else None)
        feature.SetField(0, value) if value is not None else feature.SetFieldNull(0)
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return str(path)


def read_vector(path):
    """Each feature's fields, with its geometry under "geometry"."""
    dataset = ogr.Open(str(path))
    return [{**f.items(), "geometry": f.GetGeometryRef() and f.GetGeometryRef().Clone()} for f in dataset.GetLayer()]


class Files:
    def __init__(self, folder):
        self.folder = folder
        self.cube, self.truth = make_scene()
        self.drawn = draw_labels(self.truth)
        self.scene = write_raster(folder / "scene.tif", self.cube)
        self.labels = write_vector(folder / "labels.gpkg", points(self.drawn), kind=ogr.wkbPoint)
        self.output = self.path("map.tif")
        self.log = Log()
        self._made = 0

    def path(self, name):
        return str(self.folder / name)

    def listing(self):
        return {path.name: path.is_file() and path.read_bytes() for path in self.folder.iterdir()}

    def raster(self, cube, name="other.tif", **options):
        return write_raster(self.folder / name, cube, **options)

    def vector(self, features, **options):
        self._made += 1
        return write_vector(self.folder / f"features{self._made}.gpkg", features, **options)

    def parameters(self, **more):
        """For sgl:classify."""
        return {
            "INPUT": self.scene,
            "LABELS": self.labels,
            "CLASS_FIELD": "class",
            "OUTPUT": self.path("qgis.tif"),
            **more,
        }

    def run(self, job, stop_at=None):
        self.log = Log(stop_at)
        self.results = Runner().run(job, self.log)
        return self.results

    def command(self, *arguments):
        """Run the sgl command in this process, and raise what it would print."""
        given = make_parser().parse_args([str(each) for each in arguments])
        tool = TOOLS[given.command]
        return self.run(job_on_files(tool, options_of(tool, given)))

    def job(self, scene=None, labels=None, mask=None, given=None, settings=None, more=(), mask_raster=None, **outputs):
        """`labels` is a path, or (WKT, class) pairs."""
        raster = scene if isinstance(scene, RasterInput) else RasterInput(scene or self.scene)
        labels = self.vector(labels) if isinstance(labels, list) else labels or self.labels
        mask = mask and read_features(self.vector([(wkt, 1) for wkt in mask]))
        inputs = SceneInput(
            raster,
            settings or Settings(),
            mask,
            given and RasterInput(given),
            [RasterInput(each) for each in more],
            mask_raster,
        )
        training = outputs.pop("training", "")
        segments = outputs.pop("segments", "")
        output = outputs.pop("output", self.output)
        return ClassifyJob(
            inputs,
            labels if isinstance(labels, RasterInput) else read_features(labels, "class"),
            MapOutputs(output, **outputs),
            segments,
            training,
        )

    def classify(self, *inputs, **options):
        """Run the job, and return the map."""
        job = self.job(*inputs, **options)
        self.run(job)
        return read_raster(job.main_output)

    def confidence(self, *inputs, **options):
        """The confidence: it shows small changes that leave the map of this easy scene alone."""
        self.classify(*inputs, confidence=self.path("confidence.tif"), **options)
        return read_raster(self.path("confidence.tif"))


def sgl(*arguments, **options):
    """The sgl command in a process of its own, which a server in this one needs."""
    command = [sys.executable, "-m", "sgl_engine", *map(str, arguments)]
    return subprocess.run(
        command, cwd=Path(__file__).parents[1], capture_output=True, text=True, check=False, **options
    )
