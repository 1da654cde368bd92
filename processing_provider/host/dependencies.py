"""Getting numba and its companions without touching QGIS's own packages."""

from __future__ import annotations

import importlib.util
import os
import re
import shlex
import shutil
import subprocess  # nosec B404: it runs QGIS's own Python, without a shell.
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from ...sgl_engine.cli.child import NO_WINDOW
from ...sgl_engine.errors import Cancelled, SglError
from ...sgl_engine.monitor import Monitor
from ..bridge.resources import profile_folder, tr, translatable
from .options import other_python
from .proxy import proxy_address, proxy_environment, without_password
from .pythons import python_environment, python_executable

#: What we may install, with the least version. NumPy and GDAL belong to QGIS.
INSTALLABLE = {"numba": "numba>=0.55", "scipy": "scipy", "huggingface_hub": "huggingface_hub"}
_REQUIRED = ("numba", "scipy")
WAY_OUT = translatable(
    "The engine cannot start on QGIS's own Python, not even in a child process, and installing packages will "
    "not change that. Make another Python with numba, SciPy and GDAL, as the manual's install page shows, and name it "
    "under Options > Processing > Providers > SGL Classifier."
)
# What macOS says of a library that the app may not load, and llvmlite of memory that it may not run.
_BLOCKED = r"code signature|Team IDs|library validation|disallowed by system policy|cannot allocate executable memory"


def _numpy_version() -> str:
    """Return NumPy's version, or "" if it does not load."""
    try:
        return importlib.import_module("numpy").__version__
    except Exception:  # The engine's start says what is wrong with it.
        return ""


def package_folder() -> Path:
    """Return the folder that we install packages into.

    It is named after Python and NumPy, so that a QGIS upgrade never meets packages built for the last.
    """
    return profile_folder() / f"python{sys.version_info.major}.{sys.version_info.minor}-numpy{_numpy_version()}"


def activate() -> None:
    """Put the packages that we installed ahead of any broken ones of the same name."""
    folder = package_folder()
    if folder.is_dir() and str(folder) not in sys.path:
        sys.path.insert(0, str(folder))


def absent_packages() -> dict[str, str]:
    """Return the required packages that are plainly not installed, without importing any."""
    activate()
    if other_python():
        return {}
    return {
        name: "not installed" for name in _REQUIRED if name not in sys.modules and not importlib.util.find_spec(name)
    }


def _pip_command(packages: Iterable[str], target: Path) -> list[str]:
    """Return the command that installs the packages into `target`.

    pip ignores what is installed when it fills a folder, so NumPy is named to hold it fixed.
    """
    wanted = [INSTALLABLE[name] for name in packages]
    options = ["--only-binary", ":all:", "--upgrade", "--target", str(target)]
    return [python_executable(), *_pip(), "install", *options, *wanted, f"numpy=={_numpy_version()}"]


def _pip() -> list[str]:
    """Return Python's arguments that run pip.

    Where it is not installed, the copy that comes with Python runs as it is.
    """
    bundled = None if importlib.util.find_spec("pip") else importlib.util.find_spec("ensurepip")
    wheels = sorted(Path(bundled.origin).parent.glob("_bundled/pip-*.whl")) if bundled and bundled.origin else []
    return [str(wheels[-1] / "pip")] if wheels else ["-m", "pip"]


def _getting_pip() -> str:
    """Return advice on how to install pip on this system."""
    if os.name == "nt":
        return tr("QGIS's Python has no pip. Install the package python3-pip with OSGeo4W Setup, and try again.")
    return tr(
        "QGIS's Python has no pip. Install your system's package python3-pip, as with: sudo apt-get install "
        "python3-pip. Then try again."
    )


def _explained(log: str) -> str:
    """Return advice on what to do about a failure of pip."""
    if "No module named pip" in log:
        return _getting_pip()
    ending = tr("pip failed: {}").format("\n".join(log.strip().splitlines()[-4:]))
    other = tr(
        "Use Another Python, under Options > Processing > Providers > SGL Classifier. The manual's install page shows "
        "how to make one."
    )
    if "conflicting dependencies" in log:
        return tr("No numba for this computer fits QGIS's NumPy {}.").format(_numpy_version()) + f" {other}"
    if "No space left" in log:
        return tr("The disk of your QGIS profile is full. Free 500 MB, and try again.")
    if re.search(r"ProxyError|ConnectionError|ConnectTimeout|SSLError|SOCKS|from versions: none", log):
        advice = tr("If the package index cannot be reached, check the network, and the proxy under Options > Network.")
        return f"{ending}\n{advice} " + tr("If it has no package for this computer: {}").format(other)
    return f"{ending}\n{other}"


def _apt_has(package: str) -> bool:
    """Return whether apt offers the Python package. Not every release of Ubuntu has numba."""
    command = [shutil.which("apt-cache") or "", "show", f"python3-{package}"]
    return bool(command[0] and subprocess.run(command, capture_output=True, check=False).stdout)  # nosec B603


def is_blocked(problems: dict[str, str]) -> bool:
    """Return whether the system refuses to load the packages into this Python, so that installing them cannot help."""
    return any(re.search(_BLOCKED, why) for why in problems.values())


def can_install(problems: dict[str, str]) -> bool:
    """Return whether installing packages into the profile can fix all the problems."""
    return set(problems) <= set(INSTALLABLE) and not is_blocked(problems) and not other_python()


def advice(problems: dict[str, str]) -> str:
    """Return advice on what to do on this computer to fix the problems."""
    if other_python():
        return tr("Install them in {}, which is set as the Python for the child process.").format(other_python())
    if is_blocked(problems):
        return tr(WAY_OUT)
    if not set(problems) <= set(INSTALLABLE):
        return tr("NumPy and GDAL are part of QGIS. Remove any copy that pip has added, or reinstall QGIS.")
    by_hand = _pip_command(problems, package_folder())
    if proxy := proxy_address(with_credentials=False):
        by_hand += ["--proxy", proxy]
    first = "" if importlib.util.find_spec("pip") or _pip() != ["-m", "pip"] else f"{_getting_pip()} "
    if os.name == "nt":
        command = " ".join(f'"{word}"' if set(word) & set(" <>&") else word for word in by_hand)
        return first + tr("To install, run this in the OSGeo4W Shell: {}").format(command)
    if sys.prefix == "/usr" and set(problems.values()) == {"not installed"} and all(map(_apt_has, problems)):
        first = ""
        command = "sudo apt-get install " + " ".join(f"python3-{name}" for name in problems)
    else:
        command = shlex.join(by_hand)
    return first + tr("To install, run this in a terminal: {}").format(command)


def install(packages: Iterable[str], monitor: Monitor) -> None:
    """Add the packages to our folder in the profile. A failure leaves that folder as it was."""
    folder = package_folder()
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent, prefix="installing-") as scratch:
        staged = Path(scratch, "packages")
        log = Path(scratch, "pip.log")
        with log.open("wb") as output:
            pip = subprocess.Popen(  # nosec B603
                _pip_command(packages, staged),
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
                env=python_environment() | proxy_environment(),
                creationflags=NO_WINDOW,
            )
            while _still_running(pip):
                if monitor.cancelled():
                    pip.kill()
                    pip.wait()
                    raise Cancelled
        if pip.returncode:
            raise SglError(_explained(without_password(log.read_text(encoding="utf-8", errors="replace"))))
        folder.mkdir(exist_ok=True)
        for entry in staged.iterdir():
            if not entry.name.lower().startswith("numpy") and entry.name != "bin":
                if (folder / entry.name).exists():
                    (folder / entry.name).rename(Path(scratch, f"old-{entry.name}"))
                entry.rename(folder / entry.name)
    activate()
    importlib.invalidate_caches()


def _still_running(process: subprocess.Popen[bytes]) -> bool:
    """Wait a moment for the process, and return whether it is still running."""
    try:
        process.wait(0.2)
    except subprocess.TimeoutExpired:
        return True
    return False
