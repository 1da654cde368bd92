"""Which of a reference's classes stand for which of a map's."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...errors import SglError
from ...monitor import listed
from ..labels.classes import class_key
from ..rasters.class_map import ClassMap
from .reference import RasterReference, Reference


@dataclass(frozen=True)
class Matching:
    """The classes of the confusion matrix, and which of them each code stands for."""

    names: list[str]
    of_map: dict[int, int]
    of_reference: dict[int, int]
    rule: str
    #: Each class's name, its value in the map and its value in the reference. An absent value is "".
    table: list[tuple[str, str, str]]
    warnings: list[str]

    def of_stratum(self, name: str) -> int:
        """Return the index of the class whose code in the map is the stratum's name, or -1 if there is none."""
        return self.of_map.get(int(name), -1) if name.lstrip("-").isdigit() else -1


def match_classes(mapped: ClassMap, map_codes: list[int], reference: Reference, reference_codes: list[int]) -> Matching:
    """Pair the reference's classes with the map's, and return the classes of the confusion matrix.

    They are paired by name if the reference is text, or if both rasters name their classes alike, and otherwise by
    value.
    """

    def words(names: dict[int, str]) -> set[Any]:
        """Return the keys of the names that are words, and not bare numbers."""
        return {key for key in map(class_key, names.values()) if isinstance(key, str)}

    in_use = words({code: name for code, name in reference.names.items() if code in reference_codes})
    shared = words(mapped.names) & words(reference.names)
    if reference.is_text and not shared:
        known = listed(mapped.names.values()) if words(mapped.names) else "none, only numbers"
        raise SglError(
            f"No reference class ({listed(reference.names.values())}) is among the map's class names ({known}). "
            "Use a field that holds the map's pixel values."
        )
    by_name = reference.is_text or (isinstance(reference, RasterReference) and bool(in_use) and in_use <= shared)
    sides = [
        {code: class_key(names.get(code, str(code))) if by_name else code for code in codes}
        for codes, names in ((map_codes, mapped.names), (reference_codes, reference.names))
    ]
    keys = list(dict.fromkeys([*sides[0].values(), *sides[1].values()]))
    entries = {key: ["", "", ""] for key in (keys if by_name else sorted(keys, key=lambda key: int(key or 0)))}
    for code, key in sides[1].items():
        name = reference.names.get(code, str(code))
        entries[key][0] = name
        entries[key][2] = name if reference.is_text else str(code)
    for code, key in sides[0].items():
        own = mapped.names.get(code, str(code))
        entries[key][:2] = own if own != str(code) else entries[key][0] or own, str(code)
    places = {key: index for index, key in enumerate(entries)}
    of_map, of_reference = ({code: places[key] for code, key in side.items()} for side in sides)
    table = [(name, in_map, in_reference) for name, in_map, in_reference in entries.values()]
    repeats = [name.casefold() for name, _, _ in table]
    unique = [f"{n} ({m or r})" if repeats.count(n.casefold()) > 1 else n for n, m, r in table]
    strangers = [name for name, in_map, _ in table if not in_map]
    warnings = [f"Reference classes that are not on the map count as errors: {listed(strangers)}."] if strangers else []
    pairs = [
        (code, mapped.names.get(code, "0"), reference.names.get(code, "0")) for code in reference_codes if not by_name
    ]
    if clashes := [f"{code} ({a} / {b})" for code, a, b in pairs if len(words({1: a, 2: b})) == 2]:
        warnings.append(f"The map and the reference name these values differently: {listed(clashes)}.")
    if isinstance(reference, RasterReference) and 0 in map_codes and 0 in reference_codes:
        warnings.append("0 in the reference raster is scored as a class. If it means unlabelled, declare it as nodata.")
    return Matching(
        unique,
        of_map,
        of_reference,
        rule="Classes were matched by name, ignoring case and spacing."
        if by_name
        else "Classes were matched by value.",
        table=table,
        warnings=warnings,
    )
