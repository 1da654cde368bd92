"""Small hyperspectral products, laid out as their makers lay them out. Each maker returns the product's path."""

import numpy as np
import pytest
from gis_support import CRS, TRANSFORM, need_driver, write_raster

from sgl_engine.gis.library import spatial_reference
from support import make_scene

WAVELENGTHS = np.arange(410.0, 2400, 50)
BAD = np.isin(WAVELENGTHS, (1360, 1410, 1810, 1860, 1910))
REFLECTANCE = make_scene(48, 60, len(WAVELENGTHS))[0] / 1e4
_ROWS, _COLUMNS = np.indices((48, 60))
FILL = _ROWS + _COLUMNS < 8
CLOUD, SHADOW, CIRRUS, WATER = ((abs(_ROWS - 10) < 3) & (abs(_COLUMNS - middle) < 3) for middle in (15, 25, 35, 45))
_NOISE = np.random.default_rng(0).uniform(0.1, 0.9, REFLECTANCE.shape)


def _values(scale, fill, dtype, bad=_NOISE):
    values = np.where(FILL[:, :, None], fill, np.where(BAD, bad, REFLECTANCE) * scale)
    return (values if dtype == "f4" else values.round()).astype(dtype)


def _hdf(path):
    need_driver("HDF5")
    return pytest.importorskip("h5py").File(path, "w")


def _netcdf(path, **dimensions):
    need_driver("netCDF")
    file = pytest.importorskip("netCDF4").Dataset(path, "w")
    for name, length in dimensions.items():
        file.createDimension(name, length)
    return file


def _put(file, name, dimensions, values):
    file.createVariable(name, str if values.dtype == object else values.dtype, dimensions)[:] = values


def _dlr(folder, name, image, band_tag, tags, layers):
    (folder := folder / name).mkdir(parents=True)
    write_raster(folder / f"{name}-{image}", _values(1e4, -32768, "i2", -3.2768), nodata=-32768)
    for layer, values in layers.items():
        write_raster(folder / f"{name}-{layer}", values.astype("u1"))
    entries = (
        "".join(f"<{tag}>{value}</{tag}>" for tag, value in zip(tags, (centre, 9, 1e-4, 0))) for centre in WAVELENGTHS
    )
    bands = "".join(f"<{band_tag}>{entry}</{band_tag}>" for entry in entries)
    decoy = f"<other><{band_tag}><mean>1</mean></{band_tag}></other>"
    (folder / f"{name}-METADATA.XML").write_text(
        f"<doc>{decoy}<bandCharacterisation>{bands}</bandCharacterisation></doc>"
    )
    return folder


def enmap(folder, level="L2A"):
    layers = {"CLOUD": CLOUD, "CLOUDSHADOW": SHADOW, "CIRRUS": 3 * CIRRUS, "CLASSES": 1 + WATER}
    layers = {f"QL_QUALITY_{name}_COG.tiff": values for name, values in layers.items()}
    name = f"ENMAP01-____{level}-DT0000000001_20240830T100559Z_001_V010502_20240901T000000Z"
    tags = "FWHMOfBand GainOfBand OffsetOfBand"
    return _dlr(folder, name, "SPECTRAL_IMAGE_COG.tiff", "bandID", ["wavelengthCenterOfBand", *tags.split()], layers)


def desis(folder):
    none = 0 * CLOUD
    tags = "wavelengthCenterOfBand wavelengthWidthOfBand gainOfBand offsetOfBand".split()
    flags = np.dstack([SHADOW, ~WATER, none, none, none, CLOUD, CIRRUS, WATER, none + 20, none + 60])
    name = "DESIS-HSI-L2A-DT0000000001_001-20240830T100559-V0220"
    return _dlr(
        folder, name, "SPECTRAL_IMAGE.tif", "band", tags, {"QL_QUALITY-2.tif": flags, "QL_QUALITY.tif": none + 1}
    )


def prisma(folder):
    path = folder / "PRS_L2D_STD_20240830100559_20240830100603_0001.he5"
    values = _values(65535 / 0.5, 0, "u2", 0)
    with _hdf(path) as file:
        for arm, own in (("Vnir", slice(11, None, -1)), ("Swir", slice(None, 11, -1))):
            cube = np.pad(values[:, :, own].transpose(0, 2, 1), ((0, 0), (2, 1), (0, 0)))
            file[f"HDFEOS/SWATHS/PRS_L2D_HCO/Data Fields/{arm.upper()}_Cube"] = cube
            file.attrs.update(
                {f"List_Cw_{arm}": np.pad(WAVELENGTHS[own], (2, 1)), f"L2Scale{arm}Min": 0.0, f"L2Scale{arm}Max": 0.5}
            )
        corners = {"ULcorner_easting": 500_015.0, "ULcorner_northing": 5_199_985.0, "LRcorner_easting": 501_785.0}
        file.attrs.update({f"Product_{name}": value for name, value in corners.items()}, Epsg_Code=np.uint32(32633))
    return path


def emit(folder):
    """Its swath lies on its side and upside down.

    To share the tests' labels, its grid is theirs, and not one of degrees.
    """

    def granule(kind, version, name, values):
        path = folder / f"EMIT_L2A_{kind}_00{version}_20240830T100559_2424307_001.nc"
        file = _netcdf(path, downtrack=60, crosstrack=48, bands=values.shape[2], ortho_y=48, ortho_x=60)
        _put(file, name, ("downtrack", "crosstrack", "bands"), values.transpose(1, 0, 2)[::-1].astype("f4"))
        return path, file

    with granule("MASK", 2, "mask", np.dstack([WATER, CIRRUS, CLOUD, CLOUD | SHADOW, WATER | CLOUD]))[1] as file:
        names = ["Water Flag", "Cirrus Flag", "Cloud Flag", "Dilated Cloud Flag", "Aggregate Flag"]
        _put(file, "sensor_band_parameters/mask_bands", "bands", np.array(names, object))
    path, file = granule("RFL", 1, "reflectance", _values(1, -9999, "f4", -0.01))
    with file:
        file.setncatts({"geotransform": TRANSFORM, "spatial_ref": spatial_reference(CRS).ExportToWkt()})
        _put(file, "sensor_band_parameters/wavelengths", "bands", WAVELENGTHS)
        for name, indices in (("glt_y", 60 - _COLUMNS), ("glt_x", _ROWS + 1)):
            _put(file, f"location/{name}", ("ortho_y", "ortho_x"), (indices * ~FILL).astype("i4"))
    return path


def tanager(folder):
    path = folder / "20240830_100559_00_4001_ortho_sr_hdf5.h5"
    with _hdf(path) as file:
        corners = "\tUpperLeftPointMtrs=(500000.00,5200000.00)\n\tLowerRightMtrs=(501800.00,5198560.00)"
        text = f"GROUP=GRID_1\n{corners}\nEND_GROUP=GRID_1\nEND\n"  # Newer GDALs refuse a group that never ends.
        file["HDFEOS INFORMATION/StructMetadata.0"] = np.bytes_(text)
        fields = file.create_group("HDFEOS/GRIDS/HYP/Data Fields")
        fields.parent.attrs["epsg_code"] = 32633
        cube = fields.create_dataset(
            "surface_reflectance", data=_values(1, -9999, "f4").transpose(2, 0, 1), chunks=(8, 16, 16)
        )
        cube.attrs.update(wavelengths=WAVELENGTHS, good_wavelengths=(~BAD).astype("u1"))
        for name, flags in (("beta_cloud_mask", CLOUD | SHADOW), ("beta_cirrus_mask", CIRRUS), ("nodata_pixels", FILL)):
            fields[name] = flags.astype("u1")
    return path


def aviris(folder):
    path = folder / "AV320240830t100559_001_L2A_OE_0123abcd_RFL_ORT.nc"
    with _netcdf(path, wavelength=len(WAVELENGTHS), northing=48, easting=60) as file:
        place = {"spatial_ref": spatial_reference(CRS).ExportToWkt(), "GeoTransform": " ".join(map(str, TRANSFORM))}
        file.createVariable("transverse_mercator", "S1").setncatts(place)
        _put(file, "reflectance/wavelength", "wavelength", WAVELENGTHS)
        _put(
            file,
            "reflectance/reflectance",
            ("wavelength", "northing", "easting"),
            _values(1, -9999, "f4").transpose(2, 0, 1),
        )
    return path


def neon(folder):
    path = folder / "NEON_D01_TEST_DP3_500000_5199000_bidirectional_reflectance.h5"
    with _hdf(path) as file:
        group = file.create_group("TEST/Reflectance")
        group.attrs.update(Band_Window_1_Nanometers=[1340, 1445], Band_Window_2_Nanometers=[1790, 1955])
        group["Reflectance_Data"] = _values(1e4, -9999, "i2")
        group["Reflectance_Data"].attrs.update(Scale_Factor=1e4, Data_Ignore_Value=-9999.0)
        group["Metadata/Spectral_Data/Wavelength"] = WAVELENGTHS
        group["Metadata/Coordinate_System/EPSG Code"] = "32633"
        group["Metadata/Coordinate_System/Map_Info"] = (
            "UTM, 1.0, 1.0, 500000.0, 5200000.0, 30.0, 30.0, 33, North, WGS-84"
        )
    return path


MAKERS = (enmap, desis, prisma, emit, tanager, aviris, neon)
WITH_CLOUD_LAYERS = (enmap, desis, emit, tanager)
