"""Reading an audit back from an output of Classify Parcels, in any format and of any release."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from ...assumptions import ASSUMPTIONS_ITEM, assumptions_from_json
from ...errors import SglError
from ...legend import MapClass, palette_colour
from ...methods.parcels.audit import DOUBTED_ABOVE, STATUS_LEGEND, Status, has_status
from ...monitor import Monitor
from ..facts import FACTS_ITEM, Facts
from ..inputs import FieldSpec, Register
from ..library import gdal_errors
from .classes import class_key
from .vector import layers_of, open_vector, read_features


class AuditedParcels:
    """An audited register. Each array has an entry for each parcel. Classes are indices, and -1 stands for none."""

    def __init__(self, register: Register, monitor: Monitor) -> None:
        _require_audit(register)
        #: Whether the declarations can be told. Release 0.4.0 wrote only the class that each parcel looks like.
        self.knows_declarations = {"sgl_status", "sgl_final"} <= {each.name for each in register.fields}
        self.register = register = register if self.knows_declarations else _with_status(register, monitor)
        self._columns = {field.name: column for field, column in zip(register.fields, zip(*register.values))}
        items = _metadata(register.features.path)
        self.facts = Facts.from_json(items.get(FACTS_ITEM))
        self.assumptions = assumptions_from_json(items.get(ASSUMPTIONS_ITEM, ""))
        #: Indices into `STATUS_LEGEND`.
        self.statuses = np.array([_status_index(each) for each in self._columns["sgl_status"]])
        self.doubt = np.array([each or 0.0 for each in self._columns["sgl_doubt"]])
        self.pixels = np.array([each or 0 for each in self._columns["sgl_pixels"]])
        final = self._columns["sgl_final"]
        declared, meanings = self._declared()
        self.classes = self._classes([*final, *declared], meanings)
        indices = {each.name: index for index, each in enumerate(self.classes)}
        self.declared = np.array([indices.get(each or "", -1) for each in declared])
        self.final = np.array([indices.get(each, -1) for each in final])

    def has(self, *statuses: Status) -> np.ndarray:
        """Return which parcels have one of those statuses."""
        return has_status(self.statuses, statuses)

    def has_field(self, name: str) -> bool:
        """Return whether the parcels have a field of that name."""
        return name in self._columns

    def _declared(self) -> tuple[list[str | None], dict[Any, str]]:
        """Return the name of each parcel's declared class or None, and the name of each key of the register's values.

        Where the declaration stands, that is the final class. Those parcels also show what the register's codes mean.
        """
        final = self._columns["sgl_final"]
        is_overruled = self.has(Status.DOUBTED, Status.CORRECTED)
        stands = ~is_overruled & ~self.has(Status.NOT_DECLARED)
        standing = np.flatnonzero(stands).tolist()

        values = self._declared_column(standing)
        spelled = {values[index]: final[index] for index in standing}  # The codes 1 and 01 may be two classes.
        meanings = {key: name for name, code in self.facts.codes.items() for key in (class_key(name), code)}
        meanings |= {class_key(values[index]): final[index] for index in standing}
        declared = [name if is_standing else None for name, is_standing in zip(final, stands)]
        for index in np.flatnonzero(is_overruled).tolist():
            if (key := class_key(values[index])) is not None:
                written = str(key if isinstance(key, int) else values[index])
                declared[index] = spelled.get(values[index]) or meanings.setdefault(key, written)
        return declared, meanings

    def _declared_column(self, standing: list[int]) -> Sequence[Any]:
        """Return the register's field with the declared classes. Only a GeoPackage records which field it was.

        Otherwise it is one that goes with the final classes of the `standing` parcels, best of all by name.
        """
        final = self._columns["sgl_final"]
        own = {name.casefold(): column for name, column in self._columns.items() if not name.startswith("sgl_")}
        if recorded := own.get(self.facts.declared_field.casefold()):
            return recorded

        def beside_final(column: Sequence[Any]) -> set[tuple[Any, Any]]:
            return {(column[index], final[index]) for index in standing}

        def goes_with_final(column: Sequence[Any]) -> bool:
            spellings = beside_final(column)
            return any(
                len(pairs) == len({value for value, _ in pairs}) == len({name for _, name in pairs})
                for pairs in (spellings, {(class_key(value), name) for value, name in spellings})
            )

        def has_the_names(column: Sequence[Any]) -> bool:
            return all(class_key(value) == class_key(name) for value, name in beside_final(column))

        return max(filter(goes_with_final, own.values()), key=has_the_names, default=(None,) * len(final))

    def _classes(self, names: Sequence[str | None], meanings: dict[Any, str]) -> list[MapClass]:
        """Return the classes of these names, with the codes and the colours that the audit gave them.

        The fields give the codes only of classes that some parcel looks like. A GeoPackage records the others too. In
        any other format they are the register's own, if it has codes and the audit has gone by them.
        """
        found = {
            name: int(code)
            for name, code in zip(self._columns["sgl_name"], self._columns["sgl_class"])
            if name and code is not None
        }
        own = {name: key for key, name in meanings.items() if isinstance(key, int)}
        is_coded = all(own.get(name, code) == code for name, code in found.items())
        codes = (own if is_coded else {}) | found | self.facts.codes
        spare = max(codes.values(), default=0) + 1
        used = {each for each in names if each}
        codes |= {name: code for code, name in enumerate(sorted(used - set(codes)), spare)}
        colours: dict[str, str] = {}
        with suppress(SglError):
            styled = read_features(self.register.features.path, "sgl_final").categories
            colours = {str(each.value): each.colour for each in styled}
        return [
            MapClass(codes[name], name, colours.get(name) or palette_colour(index))
            for index, name in enumerate(sorted(used, key=lambda name: (codes[name], name)))
        ]


def _status_index(word: Any) -> int:
    """Return the index in `STATUS_LEGEND` of a status. A word that is none counts as not declared."""
    return next((index for index, each in enumerate(STATUS_LEGEND) if each.name == word), Status.NOT_DECLARED.position)


def _require_audit(register: Register) -> None:
    """Raise `SglError` unless there are parcels, and they have the fields that every release has given them."""
    names = [each.name for each in register.fields]
    if missing := [name for name in ("sgl_class", "sgl_name", "sgl_doubt", "sgl_pixels") if name not in names]:
        raise SglError(f"The parcels are no output of Classify Parcels: they lack the field {missing[0]}.")
    if not register.values:
        raise SglError("The parcel layer has no features. Check its filter and its selection.")


def _with_status(register: Register, monitor: Monitor) -> Register:
    """Return the parcels with a status and a final class, which an output of release 0.4.0 lacks."""
    names = [each.name for each in register.fields]
    monitor.warn(
        "These parcels were judged by an earlier release, which gave no status. Each has the class that was found, and "
        "none counts as accepted. For a full audit, run Classify Parcels on them again."
    )

    def added(values: list[Any]) -> list[Any]:
        doubt = values[names.index("sgl_doubt")]
        status = (
            Status.NOT_DECLARED if doubt is None else Status.DOUBTED if doubt > DOUBTED_ABOVE else Status.INCONCLUSIVE
        )
        return [*values, status.word, values[names.index("sgl_name")]]

    fields = [*register.fields, FieldSpec("sgl_status", "text"), FieldSpec("sgl_final", "text")]
    return replace(register, fields=fields, values=[added(each) for each in register.values])


def _metadata(path: str) -> dict[str, str]:
    """Return the metadata of the audited layer in a file. There is none if that cannot be read."""
    with suppress(SglError), gdal_errors("No metadata"):
        dataset = open_vector(path)
        found = (each.GetMetadata() for each in layers_of(dataset) if each.FindFieldIndex("sgl_class", True) >= 0)
        return dict(next(found, {}))
    return {}
