"""The project's own layers on a file that is about to be replaced.

QGIS keeps each loaded file open. Windows will not replace such a file, and elsewhere the layer goes on drawing the old
one. So the layers let go first, and are loaded again afterwards.
"""

from __future__ import annotations

import os
from collections.abc import Iterable

from qgis.core import QgsDataProvider, QgsMapLayer, QgsMapLayerStyle, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...sgl_engine.errors import SglError
from ...sgl_engine.gis.stamps import real_path
from ...sgl_engine.gis.table_names import split_table, table_of_layer
from .resources import tr
from .styling import apply_style

_waiting: set[Released] = set()  # A queued signal needs its object, and the run that made it may be gone.


def _place(source: str) -> tuple[str, str]:
    """Return the real path of the file in a layer's source, and its table in lower case, or "" if it names none."""
    return real_path(source.split("|")[0]), table_of_layer(source).lower()


def layers_on(project: QgsProject, paths: Iterable[str]) -> list[QgsMapLayer]:
    """Return the project's layers that read any of these files, or any of these tables of a GeoPackage."""
    places = {_place(path) for path in paths if os.path.isfile(split_table(path)[0])}
    layers = (each for each in project.mapLayers().values() if each.providerType() in ("gdal", "ogr"))
    return [each for each in layers if {_place(each.source()), (_place(each.source())[0], "")} & places]


class Released(QObject):
    """The layers that have let go of files about to be replaced, until `finish` loads them again.

    Make it on the main thread. Any thread may `finish`.
    """

    _finished = pyqtSignal(bool)

    def __init__(self, project: QgsProject, paths: Iterable[str]) -> None:
        super().__init__()
        layers = layers_on(project, paths)
        if edited := [each.name() for each in layers if not isinstance(each, QgsRasterLayer) and each.isEditable()]:
            raise SglError(tr('The layer "{}" is being edited, so its file cannot be replaced.').format(edited[0]))
        self._project = project
        self._layers = []
        for layer in layers:
            style = QgsMapLayerStyle()
            style.readFromLayer(layer)
            opacity = layer.renderer().opacity() if isinstance(layer, QgsRasterLayer) and layer.renderer() else 1
            self._layers.append((layer.id(), layer.source(), layer.providerType(), style, opacity))
            layer.reload()  # Or OGR's pool of connections keeps a vector file open until the next turn of events.
            layer.setDataSource(
                layer.source().split("|")[0] + ".being-replaced",
                layer.name(),
                layer.providerType(),
                QgsDataProvider.ProviderOptions(),
            )
        self._finished.connect(self._reload)
        _waiting.add(self)

    def finish(self, replaced: bool) -> None:
        """Have the layers loaded again on the main thread. `replaced` says whether their files are new."""
        self._finished.emit(replaced)

    def _reload(self, replaced: bool) -> None:
        """Point each layer at its file again, and restore its style."""
        _waiting.discard(self)
        for layer_id, source, provider, style, opacity in self._layers:
            if layer := self._project.mapLayer(layer_id):
                layer.setDataSource(source, layer.name(), provider, QgsDataProvider.ProviderOptions())
                style.writeToLayer(layer)
                if replaced and isinstance(layer, QgsRasterLayer) and layer.isValid():  # The legend may have changed.
                    apply_style(layer)
                    layer.renderer().setOpacity(opacity)
                layer.triggerRepaint()
        self._layers = []
