"""A tool as a Processing algorithm: checking its parameters, running its job, and loading its outputs."""

from __future__ import annotations

import threading
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingOutputNumber,
    QgsProcessingParameterDefinition,
    QgsProcessingUtils,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QThread
from qgis.PyQt.QtGui import QIcon

from ...sgl_engine.errors import Cancelled, SglError
from ...sgl_engine.gis.inputs import RasterInput
from ...sgl_engine.gis.labels.annotations import annotation_tool_of
from ...sgl_engine.gis.table_names import from_processing, split_table
from ...sgl_engine.jobs.job import RunOptions
from ...sgl_engine.jobs.specs import DeliverJob
from ...sgl_engine.jobs.tables.tool import Tool
from ...sgl_engine.monitor import Monitor
from ...sgl_engine.option import Choice, Number
from ..bridge.manual import manual_url
from ..bridge.open_files import Released
from ..bridge.resources import icon, icon_path, tr
from ..bridge.styling import dress
from ..delivery.deliver import deliver
from ..host.engine import Engine
from .arguments import Arguments, is_whole_product
from .failure import failure
from .parameters import parameter_for


def _sink(value: Any) -> str:
    """Return an output parameter's value as it was typed."""
    value = value.sink.staticValue() if isinstance(value, QgsProcessingOutputLayerDefinition) else value
    return value if isinstance(value, str) else ""


def _asks_for_cog(value: Any) -> bool:
    """Return whether an output asks for a Cloud Optimized GeoTIFF. From QGIS 4 on, an output may name its format."""
    return isinstance(value, QgsProcessingOutputLayerDefinition) and getattr(value, "format", str)().upper() == "COG"


def _problem_of_raster(path: str, context: QgsProcessingContext) -> str:
    """Return why the path cannot be opened as a raster, or "" if it can."""
    from ...sgl_engine.gis.rasters.raster import Raster

    try:
        if not (QgsProcessingUtils.mapLayerFromString(path, context, False) or is_whole_product(path, context)):
            Raster(RasterInput.from_source(path))
    except SglError as error:
        return str(error)
    return ""


def _advice_on_labels(path: str) -> str:
    """Return advice for a file of labels that the sgl command reads and QGIS does not load as it is, or ""."""
    if annotation_tool_of(path):
        return tr(
            "{} holds annotations in pixels, which have no place on a map. Export them as a mask of class numbers, "
            "and give that as a raster of labels. Or convert them to GeoJSON in the scene's CRS."
        ).format(path)
    advice = {
        ".xml": tr("If {} holds ENVI's regions of interest, export them from ENVI as a shapefile."),
        ".roi": tr("{} holds the regions of interest of ENVI Classic. In ENVI, export them as a shapefile."),
        ".csv": tr("QGIS finds no geometry in {}. Load it with Add Delimited Text Layer, or export it as GeoJSON."),
    }.get(Path(path).suffix.lower(), "")
    return advice.format(path) if advice and Path(path).is_file() and not QgsVectorLayer(path).isSpatial() else ""


class _Feedback(Monitor):
    """A monitor that passes a job's progress and log to Processing's feedback."""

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
    """The Processing algorithm of one tool. All that it shows and takes comes from the tool's table."""

    _released: Released | None = None

    def __init__(self, tool: Tool) -> None:
        super().__init__()
        self._tool = tool

    def name(self) -> str:
        return self._tool.name

    def displayName(self) -> str:
        return tr(self._tool.title)

    def tags(self) -> list[str]:
        return tr(self._tool.tags).split(",")

    def shortHelpString(self) -> str:
        return tr(self._tool.help)

    def groupId(self) -> str:
        return self._tool.group

    def group(self) -> str:
        """Return the name of its group. The numbers keep the groups in the order of the work."""
        names = {"prepare": tr("1. Prepare"), "map": tr("2. Make a map"), "finish": tr("3. Finish and check")}
        return names[self._tool.group]

    def createInstance(self) -> SglAlgorithm:
        return SglAlgorithm(self._tool)

    def icon(self) -> QIcon:
        return icon(self._tool.name)

    def helpUrl(self) -> str:
        return manual_url("algorithms", f"sgl:{self._tool.name}, ")

    def svgIconPath(self) -> str:
        return icon_path(self._tool.name)

    def initAlgorithm(self, config: Any = None) -> None:
        for option in self._tool.options:
            if option.in_toolbox:
                self.addParameter(parameter_for(option))
        for figure in self._tool.figures:
            self.addOutput(QgsProcessingOutputNumber(figure.id, tr(figure.label)))

    def _refusal_of(self, name: str, value: Any) -> str:
        """Return the message that every front end gives for a bad number or choice, or "" for any other value."""
        option = next(each for each in self._tool.options if each.id == name)
        try:
            if isinstance(option, (Number, Choice)):
                option.checked(option.parsed(value) if isinstance(option, Number) and isinstance(value, str) else value)
        except SglError as error:
            return str(error)
        return ""

    def checkParameterValues(self, parameters: dict[str, Any], context: QgsProcessingContext) -> tuple[bool, str]:
        """Check the values as QGIS does, but let products pass as rasters, and say why a value is not acceptable."""
        acceptable, message = super().checkParameterValues(parameters, context)
        for definition in () if acceptable else self.parameterDefinitions():
            value = parameters.get(definition.name())
            if definition.checkValueIsAcceptable(value, context):
                continue
            if refusal := self._refusal_of(definition.name(), value):
                return False, refusal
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
        """Return whether any raster parameter names a whole product."""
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
            self._make_job = arguments.plan(self._tool)
            self._input_name = arguments.input_name()
            if (project := context.project()) and project.thread() == QThread.currentThread():
                sinks = (
                    from_processing(_sink(parameters.get(each.name())))
                    for each in self.destinationParameterDefinitions()
                )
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
            job = self._make_job(paths, monitor)
            run: Any = partial(deliver, engine) if isinstance(job, DeliverJob) else engine.run
            results = run(job, monitor, RunOptions(self._threads, cog))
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
        for output in (each for each in self._tool.outputs if each.layer and each.id in outputs):
            default = tr(output.label)
            name = f"{self._input_name} {tr(output.layer)}" if self._input_name else default
            dress(outputs[output.id], default, name, output.height, stack, context)
        return {**outputs, **{name: value for name, value in results.items() if name.isupper()}}

    def _path(self, definition: Any, parameters: dict[str, Any], context: QgsProcessingContext) -> str:
        """Return the path of an output, or "" if it is not wanted.

        It is not for `prepareAlgorithm`: QGIS forgets the layers that it is asked to load there.
        """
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
        project = given.destinationProject if defined else None
        if _sink(given).startswith("memory:"):  # Jobs write files.
            parameters = {name: QgsProcessingOutputLayerDefinition(QgsProcessing.TEMPORARY_OUTPUT, project)}
        elif table := split_table(output := from_processing(_sink(given)))[1]:
            if project:
                called = given.destinationName or table
                context.addLayerToLoadOnCompletion(output, QgsProcessingContext.LayerDetails(called, project, name))
            return output
        if definition.type() in ("fileDestination", "folderDestination"):
            return self.parameterAsFileOutput(parameters, name, context)
        return self.parameterAsOutputLayer(parameters, name, context)
