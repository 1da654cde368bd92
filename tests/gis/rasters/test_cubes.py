"""Data cubes in the forms that xarray writes, and those that cannot be read."""

import base64
import json
import struct
from pathlib import Path

import numpy as np
import pytest
from catalogue import opened
from gis_support import need_driver, read_raster, sgl
from osgeo import gdal

from benchmarks.server import DROP, Server
from sgl_engine import SglError
from sgl_engine.gis.rasters.products.hdf import reads_netcdf_from_servers

STEPS = np.arange(12) + 0.5


def cube(files, seconds, names=("B02", "B03"), x=10 * STEPS):
    """A NetCDF file with a variable of ones for each name."""
    dataset = need_driver("netCDF").CreateMultiDimensional(files.path("cube.nc"))
    root = dataset.GetRootGroup()
    axes = []
    for name, values in (("time", np.array(seconds, float)), ("y", -10 * STEPS), ("x", x)):
        axes.append(root.CreateDimension(name, "", "", len(values)))
        kind = gdal.ExtendedDataType.Create(gdal.GDT_Float32 if values.dtype == "f4" else gdal.GDT_Float64)
        array = root.CreateMDArray(name, axes[-1:], kind)
        array.Write(values.tobytes())
        if name == "time":
            array.SetUnit("seconds since 2024-01-01")
    for name in names:
        array = root.CreateMDArray(name, axes, gdal.ExtendedDataType.Create(gdal.GDT_Byte))
        array.Write(np.full((len(seconds), 12, len(x)), 4, "u1").tobytes())
    return files.path("cube.nc")


def test_quality_layers_and_the_tiles_of_one_day_do_not_count_as_bands(files):
    days = 86400 * np.arange(91)
    names = [*(f"B{number:02}" for number in range(1, 12)), "SCL"]
    assert len(opened(files, cube(files, np.sort([*days[:50], *days[:50] + 4]), names))[1]) == 550
    assert len(opened(files, cube(files, days[:90], names))[1]) == 990
    with pytest.raises(SglError, match="91 dates and 1,001 bands"):
        opened(files, cube(files, days, names))


def test_longitudes_in_single_precision_are_even_enough(files):
    assert opened(files, cube(files, [0], x=(140.1 + 8.983e-5 * np.arange(100)).astype("f4")))[0].shape == (12, 100, 2)


@pytest.mark.parametrize("command", ["open", "superpixels"])
def test_a_cube_that_is_cut_short_says_so(files, command):
    path = Path(cube(files, [0, 86400]))
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    with pytest.raises(SglError, match="truncated or damaged"):
        files.command(command, path, "-o", files.output)


def test_a_cube_on_a_server_opens_in_silence(files):
    cube(files, [0, 86400])
    with Server(files.folder) as server:
        done = sgl("open", f"{server.url}cube.nc", "-o", files.output, "-q")
    if reads_netcdf_from_servers():
        assert done.returncode == 0, done.stderr
    else:
        assert "does not read NetCDF from a server" in done.stderr
    assert "HDF5-DIAG" not in done.stderr


def store(files, version, values, fill):
    """A Zarr store (time, band, y, x) whose bands are named by texts of any length, as `Dataset.to_array` gives."""
    need_driver("Zarr")
    top = files.folder / "cube.zarr"
    top.mkdir()
    group = {"zarr_format": version, "node_type": "group"}
    (top / ("zarr.json" if version == 3 else ".zgroup")).write_text(json.dumps(group))

    def array(name, axes, data, **attributes):
        shape = list(data.shape)
        is_text = data.dtype.kind == "U"
        (top / name).mkdir()
        if version == 3:
            codec = {"name": "vlen-utf8"} if is_text else {"name": "bytes", "configuration": {"endian": "little"}}
            facts = {"node_type": "array", "data_type": "string" if is_text else data.dtype.name, "codecs": [codec]}
            facts |= {"chunk_grid": {"name": "regular", "configuration": {"chunk_shape": shape}}}
            facts |= {"chunk_key_encoding": {"name": "v2", "configuration": {"separator": "."}}}
            facts |= {"fill_value": "" if is_text else 0, "dimension_names": axes, "attributes": attributes}
        else:
            facts = {"dtype": "|O" if is_text else data.dtype.str, "chunks": shape, "order": "C", "compressor": None}
            facts |= {
                "fill_value": attributes.pop("_FillValue", None),
                "filters": [{"id": "vlen-utf8"}] * is_text or None,
            }
            (top / name / ".zattrs").write_text(json.dumps(attributes | {"_ARRAY_DIMENSIONS": axes}))
        facts |= {"zarr_format": version, "shape": shape}
        (top / name / ("zarr.json" if version == 3 else ".zarray")).write_text(json.dumps(facts))
        texts = b"".join(struct.pack("<I", len(each)) + each.encode() for each in data) if is_text else b""
        (top / name / ".".join("0" * data.ndim)).write_bytes(
            struct.pack("<I", 2) + texts if is_text else data.tobytes()
        )

    array("time", ["time"], np.array([0.0]), units="days since 2024-01-01")
    array("band", ["band"], np.array(["red", "nir"]))
    array("y", ["y"], -10 * STEPS)
    array("x", ["x"], 10 * STEPS)
    array("data", ["time", "band", "y", "x"], values, _FillValue=fill)
    return str(top)


@pytest.mark.parametrize(
    ("version", "kind", "fill"),
    [(2, "i2", -9999), (3, "i2", -9999), (3, "f4", base64.b64encode(struct.pack("<d", -9999)).decode())],
)
def test_zarr_has_its_declared_nodata_and_keeps_its_zeros(files, version, kind, fill):
    values = np.resize(np.array([0, 5, -9999, 7, 9], kind), (1, 2, 12, 12))
    path = store(files, version, values, fill)
    if version == 3 and int(gdal.VersionInfo()) < 3110000:
        with pytest.raises(SglError, match="version 3 of Zarr that this GDAL cannot read"):
            opened(files, path)
    else:
        wanted = np.moveaxis(np.where(values == -9999, np.nan, values)[0], 0, 2)
        np.testing.assert_array_equal(opened(files, path)[0], wanted)


@pytest.mark.parametrize("drops", [2, 99])
def test_a_chunk_that_a_server_drops_is_never_taken_for_empty(files, drops):
    values = np.resize(np.arange(1, 8, dtype="i2"), (1, 2, 12, 12))
    top = Path(store(files, 2, values, -9999))
    listed = {each.relative_to(top).as_posix(): json.loads(each.read_text()) for each in top.rglob(".z*")}
    (top / ".zmetadata").write_text(json.dumps({"zarr_consolidated_format": 1, "metadata": listed}))
    with Server(files.folder) as server:
        server.failures["0.0.0.0"] = [DROP] * drops
        done = sgl("open", f"{server.url}cube.zarr", "-o", files.output)
    if drops == 2:
        np.testing.assert_array_equal(read_raster(files.output), np.moveaxis(values[0], 0, 2))
    else:
        assert "the server 127.0.0.1" in done.stderr
