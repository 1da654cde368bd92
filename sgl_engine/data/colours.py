"""Which of a scene's bands make a colour composite."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .bands import MSI, Band, name_key, sensor_band, sensor_by_names

#: The wavelengths in nanometres that each composite shows as red, green and blue.
COMPOSITES = {
    "True colour": (660, 560, 485),
    "Colour infrared": (850, 660, 560),
    "Short-wave infrared": (1620, 850, 660),
}
_NEAR_ENOUGH = 0.06  # A band may miss the wanted wavelength by this share of it.
_COLOUR_NAMES = {"blue": 485, "green": 560, "red": 660, "nir": 850, "nir8": 850, "nearinfrared": 850}
_COLOUR_NAMES |= {"swir": 1620, "swir1": 1620, "swir16": 1620}


def find_bands(bands: Sequence[Band], wanted: Sequence[float]) -> list[int] | None:
    """Return the index of the band nearest to each `wanted` wavelength, or None if one has no band near it.

    A band with no wavelength of its own is judged by its name.
    """
    names = [band.name for band in bands]
    keys = set(map(name_key, names))
    # A wrong guess costs only a picture, so a last band 12 is enough here.
    sensor = sensor_by_names(names) or (MSI if "b12" in keys and "b13" not in keys else {})

    def centre(band: Band) -> float:
        """Return the band's wavelength, or the one that its name implies, or infinity if neither is known."""
        known = sensor_band(sensor, band.name)
        wavelength = band.wavelength or (known.wavelength if known else None)
        return wavelength if wavelength else _COLOUR_NAMES.get(name_key(band.name), np.inf)

    misses = np.abs(np.array([centre(band) for band in bands]) / np.array(wanted)[:, None] - 1)
    return misses.argmin(axis=1).tolist() if (misses.min(axis=1) < _NEAR_ENOUGH).all() else None
