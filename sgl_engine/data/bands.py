"""What a band is: its description, and the bands of the sensors that users often have as loose files."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum

import numpy as np


class BandKind(Enum):
    """What a band holds: a measurement of the land, or facts about the observation and its quality."""

    MEASUREMENT = "measurement"
    #: Flags or scene classes, such as a cloud layer. They are never classified.
    QUALITY = "quality"
    #: Angles, dates and the like, which describe the observation and not the land.
    OBSERVATION = "observation"


@dataclass(frozen=True)
class Band:
    """A band's identity, apart from its place in a file. "" and None stand for what is unknown."""

    name: str = ""
    #: Its centre, and its full width at half maximum, in nanometres.
    wavelength: float | None = None
    width: float | None = None
    kind: BandKind = BandKind.MEASUREMENT
    #: "red", "green" or "blue", if its file tags it so.
    colour: str = ""


@dataclass(frozen=True)
class BandFacts:
    """What a source knows of its bands, beyond their values."""

    #: How many bands the file has, those that were left out included.
    total: int
    bands: list[Band]
    #: Stored value * scale + offset is the value that the user knows.
    scales: np.ndarray
    offsets: np.ndarray
    #: (2, bands): the scales and offsets with which release 0.2.0 read these bands, if it read them otherwise.
    #: Its trainings hold values on that footing.
    former_scaling: np.ndarray | None = None

    @classmethod
    def unknown(cls, count: int) -> BandFacts:
        """Return the facts of `count` bands that have no names, wavelengths or scaling."""
        return cls(count, [Band()] * count, np.ones(count), np.zeros(count))

    @classmethod
    def stacked(cls, parts: Sequence[BandFacts]) -> BandFacts:
        """Join the facts of several sources, with their bands one after the other."""
        formerly = [each.as_formerly_read() for each in parts]
        return cls(
            sum(each.total for each in parts),
            [band for each in parts for band in each.bands],
            np.hstack([each.scales for each in parts]),
            np.hstack([each.offsets for each in parts]),
            np.hstack([[each.scales, each.offsets] for each in formerly]),
        )

    @property
    def names(self) -> list[str]:
        """Each band's name, or "" if it has none."""
        return [band.name for band in self.bands]

    @property
    def wavelengths(self) -> list[float | None]:
        """Each band's wavelength in nanometres, or None if it is unknown."""
        return [band.wavelength for band in self.bands]

    def of(self, indices: Sequence[int]) -> BandFacts:
        """Return the facts of only the bands at these indices."""
        which = list(indices)
        former = None if self.former_scaling is None else self.former_scaling[:, which]
        return BandFacts(self.total, [self.bands[i] for i in which], self.scales[which], self.offsets[which], former)

    def as_formerly_read(self) -> BandFacts:
        """Return these facts with the scales and offsets of `former_scaling`, if there are any."""
        if self.former_scaling is None:
            return self
        return replace(self, scales=self.former_scaling[0], offsets=self.former_scaling[1])


def _sensor(**bands: tuple[float, float]) -> dict[str, Band]:
    """Return a sensor's bands by name, given each band's wavelength and width."""
    return {name: Band(name, *numbers) for name, numbers in bands.items()}


# From ESA's and the USGS's product guides. Sentinel-2's bands are in the order of their band_id.
MSI = _sensor(B01=(443, 20), B02=(490, 65), B03=(560, 35), B04=(665, 30), B05=(705, 15), B06=(740, 15), B07=(783, 20))
MSI |= _sensor(B08=(842, 115), B8A=(865, 20), B09=(945, 20), B10=(1375, 30), B11=(1610, 90), B12=(2190, 180))
#: Landsat 8 and 9.
OLI = _sensor(B1=(443, 16), B2=(482, 60), B3=(561, 57), B4=(655, 37), B5=(865, 28), B6=(1609, 85), B7=(2201, 187))
#: Landsat 4 to 7.
TM = _sensor(B1=(485, 70), B2=(560, 80), B3=(660, 60), B4=(830, 140), B5=(1650, 200), B7=(2215, 270))
MSS = _sensor(B1=(550, 100), B2=(650, 100), B3=(750, 100), B4=(950, 300))


# Two sensors' bands of one colour, such as Landsat 7's and 8's near infrared, differ by less than this share.
_OTHER_COLOUR = 0.05


def are_other_colours(first: Band, second: Band) -> bool:
    """Return whether both bands' wavelengths are known, and are too far apart for the bands to be taken as one."""
    return bool(
        first.wavelength and second.wavelength and abs(first.wavelength / second.wavelength - 1) > _OTHER_COLOUR
    )


def name_key(name: str) -> str:
    """Return a key that is the same for all spellings of a band's name, such as B04, b4, B_04 and SR_B4."""
    plain = re.sub(r"[\W_]", "", re.sub(r"^sr_(?=b\d)", "", name.casefold()))
    return re.sub(r"(?<!\d)0+(?=\d)", "", plain)


def words_of(name: str) -> list[str]:
    """Split a name into its runs of letters and digits, and return the `name_key` of each."""
    return [name_key(word) for word in re.findall(r"[^\W_]+", name)]


def is_sensor_name(name: str) -> bool:
    """Return whether a name is a band's number in a sensor, such as B8A, and not a date or a product's name."""
    return bool(re.fullmatch(r"b\d{1,2}a?", name_key(name)))


def sensor_band(sensor: Mapping[str, Band], name: str) -> Band | None:
    """Return the sensor's band that has this name in any spelling, or None."""
    return next((replace(band, name=name) for band in sensor.values() if name_key(band.name) == name_key(name)), None)


def sensor_by_names(band_names: Sequence[str]) -> dict[str, Band]:
    """Return the bands of the sensor that these band names give away, or an empty dict."""
    names = {name.upper() for name in band_names}
    keys = {name_key(name) for name in band_names}
    if keys & {"b8a"} or (keys >= {"b11", "b12"} and "b13" not in keys and not keys >= {"b1", "b9", "b10"}):
        return MSI
    if names >= {"SR_B2", "SR_B3", "SR_B4", "SR_B5", "SR_B7"}:
        # Only Landsat 8 and 9 have a surface reflectance band 6. Before them, band 6 was thermal.
        return OLI if "SR_B6" in names else TM if "SR_B1" in names else {}
    return {}


def in_nanometres(value: float, unit: str = "") -> float | None:
    """Convert a wavelength in any usual unit to nanometres, or return None if it is not plausible.

    With no unit, a value under 100 is taken as micrometres.
    """
    micrometres = unit.lower().startswith(("micro", "um", "µm", "μm")) or (
        value < 100 and not unit.lower().startswith("n")
    )
    return value * (1e3 if micrometres else 1) if 0 < value < 1e9 else None
