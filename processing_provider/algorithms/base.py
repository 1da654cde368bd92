"""What the algorithms share: reading parameters into a job, running it, and reporting."""

from __future__ import annotations

import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFileDestination,
    QgsProcessingUtils,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QThread
from qgis.PyQt.QtGui import QIcon

from ...sgl_engine.errors import Cancelled, SglError
from ...sgl_engine.gis.inputs import RasterInput
from ...sgl_engine.jobs.job import Figures, Job, RunOptions
from ...sgl_engine.monitor import Monitor
from ..bridge.manual import manual_url
from ..bridge.open_files import Released
from ..bridge.resources import icon, icon_path, tr
from ..bridge.styling import dress
from ..host.engine import Engine
from .arguments import Arguments, is_whole_product
from .failure import failure

#: Finishes the job on the background thread, given each output's path ("" if it is not wanted).
JobMaker = Callable[[dict[str, str], Monitor], Job[Figures]]


def _sink(value: Any) -> str:
    """An output parameter's value as it was typed."""
    value = value.sink.staticValue() if isinstance(value, QgsProcessingOutputLayerDefinition) else value
    return value if isinstance(value, str) else ""


def _asks_for_cog(value: Any) -> bool:
    """From QGIS 4 on, an output may name its format."""
    return isinstance(value, QgsProcessingOutputLayerDefinition) and getattr(value, "format", str)().upper() == "COG"


def _problem_of_raster(path: str, context: QgsProcessingContext) -> str:
    from ...sgl_engine.gis.rasters.raster import Raster

    try:
        if not (QgsProcessingUtils.mapLayerFromString(path, context, False) or is_whole_product(path, context)):
            Raster(RasterInput.from_source(path))
    except SglError as error:
        return str(error)
    return ""


def _advice_on_labels(path: str) -> str:
    """For files of labels that the sgl command reads, and that QGIS does not load as they are."""
    advice = {
        ".xml": tr("If {} holds ENVI's regions of interest, export them from ENVI as a shapefile."),
        ".roi": tr("{} holds the regions of interest of ENVI Classic. In ENVI, export them as a shapefile."),
        ".csv": tr("QGIS finds no geometry in {}. Load it with Add Delimited Text Layer, or export it as GeoJSON."),
    }.get(Path(path).suffix.lower(), "")
    return advice.format(path) if advice and Path(path).is_file() and not QgsVectorLayer(path).isSpatial() else ""


class _Feedback(Monitor):
    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self._feedback = feedback
        self._stage = ""
        self._lock = threading.RLock()

    def progress(self, stage: str, fraction: float) -> None:
        with self._lock:
            if stage != self._stage:
                self._stage = stage
                self._feedback.setProgressText(stage)
            self._feedback.setProgress(100 * fraction)

    def note(self, text: str) -> None:
        with self._lock:
            self._feedback.pushInfo(text)

    def warn(self, text: str) -> None:
        with self._lock:
            self._feedback.pushWarning(text)

    def cancelled(self) -> bool:
        return self._feedback.isCanceled()


class SglAlgorithm(QgsProcessingAlgorithm):
    """A subclass declares its parameters and turns them into a job."""

    NAME = ""
    GROUP = "map"
    #: What follows the input's name in the name of each output layer, from the bottom of the stack.
    LAYER_NAMES: tuple[tuple[str, str], ...] = ()
    _released: Released | None = None

    def plan(self, arguments: Arguments) -> JobMaker:
        raise NotImplementedError

    def input_name(self, arguments: Arguments) -> str:
        """What the output layers are named after."""
        return arguments.raster_name("INPUT")

    def name(self) -> str:
        return self.NAME

    def groupId(self) -> str:
        return self.GROUP

    def group(self) -> str:
        """The numbers keep the groups in the order of the work."""
        return {"prepare": tr("1. Prepare"), "map": tr("2. Make a map"), "finish": tr("3. Finish and check")}[
            self.GROUP
        ]

    def createInstance(self) -> SglAlgorithm:
        return type(self)()

    def icon(self) -> QIcon:
        return icon(self.NAME)

    def helpUrl(self) -> str:
        return manual_url("algorithms", f"sgl:{self.NAME}, ")

    def svgIconPath(self) -> str:
        return icon_path(self.NAME)

    def add(self, parameter: QgsProcessingParameterDefinition, help_text: str, advanced: bool = False) -> None:
        parameter.setHelp(help_text)
        if advanced:
            parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
        self.addParameter(parameter)

    def checkParameterValues(self, parameters: dict[str, Any], context: QgsProcessingContext) -> tuple[bool, str]:
        """Products pass as rasters. Where QGIS only says that a value is not acceptable, say why."""
        acceptable, message = super().checkParameterValues(parameters, context)
        for definition in () if acceptable else self.parameterDefinitions():
            value = parameters.get(definition.name())
            if definition.checkValueIsAcceptable(value, context):
                continue
            paths = [each for each in (value if isinstance(value, list) else [value]) if each and isinstance(each, str)]
            if paths and definition.type() in ("raster", "multilayer"):
                if problem := next(filter(None, (_problem_of_raster(each, context) for each in paths)), ""):
                    return False, problem
                if any(is_whole_product(each, context) for each in paths):
                    continue
            advice = _advice_on_labels(paths[0]) if paths and definition.type() == "source" else ""
            own = tr("Incorrect parameter value for {}").format(definition.name())
            return False, advice or (
                message if definition.name() in message or not self._has_products(parameters, context) else own
            )
        return acceptable or self._has_products(parameters, context), message

    def _has_products(self, parameters: dict[str, Any], context: QgsProcessingContext) -> bool:
        rasters = (
            parameters.get(each.name())
            for each in self.parameterDefinitions()
            if each.type() in ("raster", "multilayer")
        )
        values = (each for value in rasters for each in (value if isinstance(value, list) else [value]))
        return any(isinstance(each, str) and is_whole_product(each, context) for each in values)

    def prepareAlgorithm(self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: Any) -> bool:
        arguments = Arguments(self, parameters, context)
        self._threads = arguments.threads()
        self._refusal = ""
        self._released = None
        try:
            self._make_job = self.plan(arguments)
            self._input_name = self.input_name(arguments)
            if (project := context.project()) and project.thread() == QThread.currentThread():
                sinks = (_sink(parameters.get(each.name())) for each in self.destinationParameterDefinitions())
                self._released = Released(project, sinks)
        except SglError as error:  # Raised here, its text would not reach a script.
            self._refusal = str(error)
        return True

    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: Any
    ) -> dict[str, Any]:
        if self._refusal:
            raise failure(self._refusal)
        monitor = _Feedback(feedback or QgsProcessingFeedback())
        engine = Engine()
        results = None
        try:
            paths = {
                each.name(): self._path(each, parameters, context) for each in self.destinationParameterDefinitions()
            }
            outputs = {name: path for name, path in paths.items() if path}
            cog = [path for name, path in outputs.items() if _asks_for_cog(parameters.get(name))]
            results = engine.run(self._make_job(paths, monitor), monitor, RunOptions(self._threads, cog))
        except SglError as error:
            raise failure(str(error)) from None
        except Cancelled:
            monitor.note(tr("Cancelled. No file was changed."))
            waiting = context.layersToLoadOnCompletion()
            context.setLayersToLoadOnCompletion(
                {path: each for path, each in waiting.items() if path not in outputs.values()}
            )
            return {}
        finally:
            engine.close()
            if self._released:
                self._released.finish(results is not None)
        stack: list[tuple[int, str]] = []
        for height, (name, suffix) in enumerate(self.LAYER_NAMES):
            if name in outputs:
                default = self.parameterDefinition(name).description()
                dress(
                    outputs[name],
                    default,
                    f"{self._input_name} {tr(suffix)}" if self._input_name else default,
                    height,
                    stack,
                    context,
                )
        return {**outputs, **{name: value for name, value in results.items() if name.isupper()}}

    def _path(self, definition: Any, parameters: dict[str, Any], context: QgsProcessingContext) -> str:
        """Not for `prepareAlgorithm`: QGIS forgets the layers that it is asked to load there."""
        name = definition.name()
        given: Any = parameters.get(name)
        defined = isinstance(given, QgsProcessingOutputLayerDefinition)
        optional = definition.flags() & QgsProcessingParameterDefinition.Flag.FlagOptional
        if (
            optional
            and defined
            and given.sink.propertyType() == given.sink.fromValue("").propertyType()
            and not _sink(given)
        ):
            return ""  # An empty cell of a batch. Asked for its path, QGIS would wait for a layer.
        if _sink(given).startswith("memory:"):  # Jobs write files.
            project = given.destinationProject if defined else None
            parameters = {name: QgsProcessingOutputLayerDefinition(QgsProcessing.TEMPORARY_OUTPUT, project)}
        if isinstance(definition, QgsProcessingParameterFileDestination):
            return self.parameterAsFileOutput(parameters, name, context)
        return self.parameterAsOutputLayer(parameters, name, context)
