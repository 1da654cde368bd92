"""Small Sentinel-2 and Landsat products, laid out as the agencies lay them out."""

import numpy as np
from gis_support import write_raster

from support import make_scene

CUBE = make_scene(48, 60, 13)[0].astype("u2")
CLOUD = np.zeros((48, 60), bool)
CLOUD[6:18, 12:30] = True
_METRES = {"B01": 60, "B02": 10, "B03": 10, "B04": 10, "B05": 20, "B06": 20, "B07": 20, "B08": 10, "B8A": 20}
_METRES |= {"B09": 60, "B10": 60, "B11": 20, "B12": 20}


def _write(path, values, step=1):
    """The finest grid is the tests' own."""
    path.parent.mkdir(parents=True, exist_ok=True)
    lossless = {"driver": "JP2OpenJPEG", "options": ["REVERSIBLE=YES", "QUALITY=100", "YCC=NO"]}
    transform = (5e5, 30 * step, 0, 52e5, 0, -30 * step)
    write_raster(path, values[::step, ::step], transform, **(lossless if path.suffix == ".jp2" else {}))


def sentinel(folder, level):
    safe = folder / f"S2A_MSI{level}_20240830T100559_N0511_R022_T33TWM_20240830T134009.SAFE"
    granule = safe / "GRANULE" / f"{level}_T33TWM_A038765_20240830T100558"
    stem = "T33TWM_20240830T100559"
    for index, (band, metres) in enumerate(_METRES.items()):
        if level == "L1C":
            _write(granule / "IMG_DATA" / f"{stem}_{band}.jp2", CUBE[:, :, index], metres // 10)
        for own in (each for each in (10, 20, 60) if each >= metres and level == "L2A" and band != "B10"):
            _write(granule / "IMG_DATA" / f"R{own}m" / f"{stem}_{band}_{own}m.jp2", CUBE[:, :, index], own // 10)
    halves = [CLOUD & side for side in (np.arange(60) < 18, np.arange(60) >= 18)]
    if level == "L2A":
        classes = np.select(halves, [9, 3], 4 + np.arange(48)[:, None] // 12).astype("u1")
        _write(granule / "IMG_DATA" / "R20m" / f"{stem}_SCL_20m.jp2", classes, 2)
    else:
        _write(granule / "QI_DATA" / "MSK_CLASSI_B00.jp2", np.dstack([*halves, ~CLOUD]).astype("u1"), 6)
    steps, offset = ("BOA_QUANTIFICATION_VALUE", "BOA") if level == "L2A" else ("QUANTIFICATION_VALUE", "RADIO")
    offsets = "".join(f'<{offset}_ADD_OFFSET band_id="{n}">-1000</{offset}_ADD_OFFSET>' for n in range(13))
    (safe / f"MTD_MSI{level}.xml").write_text(f'<Product><{steps} unit="none">10000</{steps}>{offsets}</Product>')
    return safe


def landsat(folder):
    stem = "LC08_L2SP_190027_20240830_20240905_02_T1"
    scene = folder / stem
    lines = ["GROUP = LANDSAT_METADATA_FILE", "COLLECTION_NUMBER = 02", 'SENSOR_ID = "OLI_TIRS"']
    for number in range(1, 8):
        _write(scene / f"{stem}_SR_B{number}.TIF", CUBE[:, :, number])
        lines += [f'FILE_NAME_BAND_{number} = "{stem}_SR_B{number}.TIF"', f"REFLECTANCE_MULT_BAND_{number} = 2.75e-05"]
        lines += [f"REFLECTANCE_ADD_BAND_{number} = -0.2"]
    flagged = np.resize([1, 21762, 22280, 23888, 54596], CLOUD.shape)
    clear = np.resize([21824, 21952, 30048], CLOUD.shape)
    _write(scene / f"{stem}_QA_PIXEL.TIF", np.where(CLOUD, flagged, clear).astype("u2"))
    lines += [f'FILE_NAME_QUALITY_L1_PIXEL = "{stem}_QA_PIXEL.TIF"', "GROUP = LEVEL1_PROCESSING_RECORD"]
    lines += ['FILE_NAME_BAND_1 = "LC08_L1TP_B1.TIF"', "REFLECTANCE_MULT_BAND_1 = 2.0000E-05"]
    (scene / f"{stem}_MTL.txt").write_text("\n".join(lines))
    return scene
