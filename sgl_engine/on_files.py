"""Running any algorithm on files, with no QGIS. The `sgl` command is a thin layer over this."""

from __future__ import annotations

from typing import Any

from .errors import SglError
from .jobs.job import RunOptions
from .jobs.startup import start_engine
from .jobs.tables.registry import TOOLS
from .monitor import Monitor, Recorder, listed


def run(algorithm: str, *, monitor: Monitor | None = None, **options: Any) -> dict[str, Any]:
    """Run an algorithm on files, as the Toolbox would. It needs GDAL, but not QGIS.

    Parameters
    ----------
    algorithm : str
        Its id, with or without "sgl:", such as "classify".
    monitor : Monitor, optional
        Receives the progress and the log, and can cancel the job.
    **options
        The algorithm's parameters, by their ids in lower case. A layer is a path, and a choice is a name or a number.

    Returns
    -------
    dict
        The paths of the outputs that were written and the results, by their ids in lower case. Under "assumptions" is
        the list of what was assumed about the input.

    Raises
    ------
    SglError
        If an option or an input is bad. No file has then been changed.
    Cancelled
        If the monitor has cancelled the job.

    Examples
    --------
    >>> results = sgl_engine.run("classify", input="scene.tif", labels="labels.gpkg", output="map.tif")
    >>> results["output"], results["estimated_accuracy"] > 0.5, results["warnings"]
    ('map.tif', True, 0)
    """
    if (tool := TOOLS.get(algorithm.removeprefix("sgl:"))) is None:
        raise SglError(f'There is no algorithm "{algorithm}". The algorithms are {listed(TOOLS, len(TOOLS))}.')
    start_engine(kernels=False)
    from .jobs.parts.file_options import job_on_files  # It needs GDAL, which has now been checked.

    job = job_on_files(tool, options)
    log = Recorder(monitor)
    figures = start_engine(job.NEEDS_KERNELS).run(job, log, RunOptions(options.get("threads") or 0))
    paths = {each.keyword: str(options[each.keyword]) for each in tool.outputs if options.get(each.keyword)}
    results = {name.lower(): value for name, value in figures.items() if name.isupper()}
    return {**paths, **results, "assumptions": log.assumptions}
