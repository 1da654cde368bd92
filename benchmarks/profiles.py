"""A QGIS profile of our own, for the demo, the benchmarks and the tests. The user's is never touched."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent


class Profile:
    def __init__(self, folder: Path, plugin: Path | None = ROOT) -> None:
        """With the plugin enabled and, unless `plugin` is None, linked into `plugins`."""
        self.folder = folder
        self.home = folder / "profiles" / "default"
        self.plugins = self.home / "python" / "plugins"
        self.plugins.mkdir(parents=True, exist_ok=True)
        self.settings = self.home / "QGIS" / "QGIS3.ini"
        self.settings.parent.mkdir(exist_ok=True)
        self.settings.write_text("[PythonPlugins]\nprocessing=true\nsgl_classifier=true\n")
        if plugin is not None:
            (self.plugins / "sgl_classifier").unlink(missing_ok=True)
            (self.plugins / "sgl_classifier").symlink_to(plugin)
        self.environment = {**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(folder), "QT_QPA_PLATFORM": "offscreen"}
        elsewhere = (
            path for path in os.environ.get("PYTHONPATH", "").split(os.pathsep) if path and Path(path).resolve() != ROOT
        )
        self.environment["PYTHONPATH"] = os.pathsep.join(elsewhere)  # QGIS must find the plugin as a plugin.
        # QGIS looks for its Python's home along the PATH, where another Python may come first.
        self.environment["PATH"] = os.pathsep.join([str(Path(program("qgis_process")).parent), os.environ["PATH"]])

    def command(self, algorithm: str, **parameters: object) -> list[str]:
        return [
            program("qgis_process"),
            "run",
            algorithm,
            "--json",
            *(f"--{name}={value}" for name, value in parameters.items()),
        ]

    def desktop(self, script: Path) -> tuple[list[str], dict[str, str]]:
        """The command and the environment that run `script` in the QGIS application, on a virtual laptop screen."""
        with self.settings.open("a") as settings:  # No news feed, so that it stays off the network.
            settings.write("[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n")
            settings.write("[app]\nnews-feed\\items\\httpsfeedqgisorg\\disabled=true\n")
        command = ["xvfb-run", "-a", "-s", "-screen 0 1366x768x24", program("qgis"), "--nologo", "--noversioncheck"]
        command += ["--profiles-path", str(self.folder), "--code", str(script)]
        return command, {**self.environment, "QT_QPA_PLATFORM": "xcb"}

    def measure_in_window(self, script: str, task: dict[str, str]) -> dict[str, float]:
        """Run one of the benchmarks' scripts in the QGIS application, and return its figures. See window_task.py."""
        answer = self.folder / "answer.json"
        command, environment = self.desktop(Path(__file__).with_name(script))
        environment["SGL_TASK"] = json.dumps({**task, "answer": str(answer)})
        subprocess.run(command, env=environment, timeout=900, check=False)
        return dict(json.loads(answer.read_text()))

    def attempt(self, algorithm: str, **parameters: object) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            self.command(algorithm, **parameters), env=self.environment, capture_output=True, text=True, check=False
        )

    def run(self, algorithm: str, **parameters: object) -> dict[str, Any]:
        """qgis_process's answer, with "results" and "log"."""
        done = self.attempt(algorithm, **parameters)
        if done.returncode:
            raise RuntimeError(f"qgis_process failed with code {done.returncode}:\n{done.stdout}\n{done.stderr}")
        return json.loads(done.stdout[done.stdout.index("{\n") :])


def program(name: str) -> str:
    """Debian 12's qgis_process wrapper passes an option that QGIS refuses, so prefer what it wraps."""
    found = shutil.which(f"{name}.bin") or shutil.which(name)
    if found is None:
        raise SystemExit(f"{name} is not on the PATH. Install QGIS.")
    return found
