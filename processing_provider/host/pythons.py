"""The Python programs that can run the engine: QGIS's own, or another that the user names."""

from __future__ import annotations

import os
import subprocess  # nosec B404: it runs a Python program, without a shell.
import sys
from pathlib import Path

from ...sgl_engine.cli.child import NO_WINDOW
from ...sgl_engine.errors import SglError
from ..bridge.resources import PLUGIN_FOLDER, tr

_CHECK_SECONDS = 120
# QGIS sets these for its own Python and GDAL. Another Python would load the wrong libraries by them. GDAL's other
# variables, such as those with a server's credentials, are the user's and are passed on.
_QGIS_OWN = ("PYTHON", "GDAL_DATA", "GDAL_DRIVER_PATH", "GDAL_PYTHON_DRIVER_PATH", "PROJ_", "DYLD_", "QT_")
# The plugin's folder holds more than the engine, and its parent holds other plugins, so only the engine is imported.
_START = "import sys; sys.path.append(sys.argv.pop(1)); from sgl_engine.cli import main; sys.exit(main())"


def python_executable() -> str:
    """Return the path of QGIS's Python. Inside QGIS, `sys.executable` is often QGIS itself."""
    running = Path(sys.executable or "qgis")
    if sys.platform == "darwin" and (wrapper := running.with_name("python")).is_file():
        return str(wrapper)  # In the app bundle, only this one sets PYTHONHOME.
    if running.name.lower().startswith("python"):
        return str(running)
    versioned = f"python{sys.version_info.major}.{sys.version_info.minor}"
    for folder in (Path(sys.exec_prefix), Path(sys.exec_prefix, "bin"), running.parent / "bin", running.parent):
        for name in ("python.exe", versioned, "python3", "python"):
            if (folder / name).is_file():
                return str(folder / name)
    raise SglError(tr("Cannot find the Python program that belongs to this QGIS."))


def python_environment(*first: str) -> dict[str, str]:
    """Return the environment for a child that is to see our packages, with the folders `first` ahead of them."""
    paths = os.pathsep.join([*first, *(path for path in sys.path if path)])
    return {**os.environ, "PYTHONPATH": paths, "PYTHONIOENCODING": "utf-8"}


def child_command(other: str) -> tuple[list[str], dict[str, str]]:
    """Return the command and the environment of the child process, on QGIS's Python or on an `other`."""
    if not other:
        command = [python_executable(), "-m", f"{PLUGIN_FOLDER.name}.sgl_engine", "serve"]
        return command, python_environment(str(PLUGIN_FOLDER.parent))
    environment = {name: value for name, value in os.environ.items() if not name.startswith(_QGIS_OWN)}
    return [other, "-c", _START, str(PLUGIN_FOLDER), "serve"], {**environment, "PYTHONIOENCODING": "utf-8"}


def check_python(path: str) -> None:
    """Raise `SglError` unless the engine starts on that Python."""
    command, environment = child_command(path)
    try:
        done = subprocess.run(  # nosec B603
            [*command, "--check"],
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_CHECK_SECONDS,
            creationflags=NO_WINDOW,
            check=False,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise SglError(tr("Cannot run {}: {}").format(path, error)) from error
    if done.returncode or b"ready" not in done.stdout:
        said = done.stderr.decode(errors="replace").strip().splitlines()[-1:] or [f"exit code {done.returncode}"]
        raise SglError(tr("The engine does not start on {}: {}").format(path, said[0]))
