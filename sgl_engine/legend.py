"""A map's classes, and colours for them."""

from __future__ import annotations

import colorsys
import re
from collections.abc import Container, Iterable
from dataclasses import dataclass

from .settings import check_class_count

# Hues and lightnesses that stay apart side by side.
_PALETTE = (
    "#2e7d32", "#f2b705", "#1f6fd0", "#d62f2f", "#8e44ad", "#f57c1f", "#22c1c9", "#f48fc0",
    "#8a5a34", "#a5d631", "#16306e", "#b8a6f0", "#7a1236", "#8fe3b0", "#6f7680", "#f5e2a8",
    "#0b6b6b", "#e32bc4", "#85841a", "#a9d3f5",
)  # fmt: skip
# For each kind of land cover: the English words for it, and a colour for each of its first few classes.
_NATURAL = {
    "water|lakes?|rivers?|sea|ocean|ponds?|reservoirs?": ("#1f6fd0", "#a9d3f5", "#16306e"),
    "forests?|trees?|wood(s|lands?)?|conifer(s|ous)?|broadleaf|deciduous|mangroves?": ("#2e7d32", "#0b6b6b", "#8fe3b0"),
    "grass(lands?)?|meadows?|pastures?|lawns?|vegetation": ("#a5d631", "#8fe3b0"),
    "shrub(s|lands?)?|scrub|heath": ("#85841a",),
    "crop(s|lands?)?|arable|agriculture|farmland": ("#f2b705", "#f57c1f"),
    "wetlands?|marsh|bog|swamp|reeds?": ("#22c1c9",),
    "soil|bare|barren|fallow|sediment": ("#8a5a34", "#f5e2a8"),
    "sand|beach|dunes?|desert": ("#f5e2a8",),
    "urban|built|buildings?|roofs?|settlements?|residential|impervious": ("#d62f2f", "#7a1236", "#f48fc0"),
    "roads?|asphalt|pavement|rocks?": ("#6f7680", "#3a3f45"),
    "snow|ice|glaciers?|clouds?": ("#eef3f8", "#cfd8e3"),
}


@dataclass(frozen=True)
class MapClass:
    """One class of a map: its pixel value, its name and its colour."""

    code: int
    name: str
    #: "#rrggbb".
    colour: str
    #: Whether it is only what is left when one class or change has been mapped. It is then drawn transparent.
    is_background: bool = False

    @property
    def rgb(self) -> tuple[int, ...]:
        """The colour's red, green and blue, each from 0 to 255."""
        return tuple(bytes.fromhex(self.colour[1:7]))


#: The colour of the one class that is looked for, unless the user has chosen one. It shows over any land.
FOUND_COLOUR = "#e32bc4"
#: All but the one class that is looked for.
OTHER_CLASS = MapClass(2, "Other", "#e8e8e8", is_background=True)
#: What that is called if the class itself is called "Other".
THE_REST = "The rest"
#: The name of the counter-examples in the panel. It is stored in layers, so it is the same in every language.
NOT_THIS = "Not this"
#: The two classes of a map of change, which are also those of the marks that correct it.
NO_CHANGE = MapClass(1, "No change", "#e8e8e8", is_background=True)
CHANGE = MapClass(2, "Change", "#d62f2f")
#: The name of the picture of a scene's first principal components. Its colours mean nothing.
FIRST_COMPONENTS = "First components"


def is_background(own: MapClass) -> bool:
    """Return whether a class of a stored map is the background of a map of one class or of change, in any release."""
    return own.colour == OTHER_CLASS.colour and own.name in (OTHER_CLASS.name, THE_REST, NO_CHANGE.name)


def is_of_change(classes: Iterable[MapClass]) -> bool:
    """Return whether these are the classes of a map of change."""
    return any(each.is_background and each.name == NO_CHANGE.name for each in classes)


def one_class_among(names: Iterable[str]) -> str:
    """Return the only class among the names, counter-examples aside, or "" if there is not exactly one."""
    others = [name for name in names if name.casefold() not in (NOT_THIS.casefold(), "absent", "absence")]
    return others[0] if len(others) == 1 else ""


def palette_colour(index: int) -> str:
    """Return the palette's colour at that index. Beyond its end, colours are generated."""
    if index < len(_PALETTE):
        return _PALETTE[index]
    rgb = colorsys.hsv_to_rgb(index * 0.618034 % 1, (0.9, 0.45, 0.7)[index % 3], (0.95, 0.65)[index // 3 % 2])
    return "#" + bytes(round(255 * part) for part in rgb).hex()


def numbered_classes(codes: Iterable[int]) -> list[MapClass]:
    """Return a legend for classes that have no names. Each is called by its code."""
    return [MapClass(code, str(code), palette_colour(index)) for index, code in enumerate(codes)]


def natural_colour(name: str, taken: Container[str] = ()) -> str:
    """Return a colour that suits a common class name, so that water is not red.

    It is "" if there is none that is not `taken`.
    """
    words = re.findall(r"[^\W\d_]+", name.casefold())
    # In "water meadow" or "urban forest", the last word says what it is.
    suited = (
        colours for word in reversed(words) for pattern, colours in _NATURAL.items() if re.fullmatch(pattern, word)
    )
    return next((colour for colour in next(suited, ()) if colour not in taken), "")


def with_new_classes(known: list[MapClass], more: list[MapClass]) -> list[MapClass]:
    """Return the `known` classes and then `more`, which get another code or colour where theirs is taken."""
    classes = list(known)
    for each in more:
        codes = {old.code for old in classes}
        colours = {old.colour for old in classes}
        spare = (colour for colour in map(palette_colour, range(len(classes) + 1)) if colour not in colours)
        colour = next(spare, each.colour) if each.colour in colours else each.colour
        classes.append(MapClass(max(codes) + 1 if each.code in codes else each.code, each.name, colour))
    check_class_count(len(classes), "The joint legend")
    return classes
