"""Running a command, and turning its outcome into an exit code."""

from __future__ import annotations

import io
import os
import signal
import sys
import threading
from collections.abc import Sequence

from ..errors import Cancelled, SglError
from ..jobs.tables.registry import TOOLS
from .flags import make_parser, options_of
from .terminal import Terminal

_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit code: 0, 1 with a one-line cause, 2 for a wrong call, or 130 if interrupted."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # On Windows, a pipe has a code page that lacks most scripts.
        sys.stdout.reconfigure(errors="backslashreplace")
    if "numpy" not in sys.modules:  # Jobs keep BLAS on one thread, so its own threads would only take memory.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    arguments = make_parser().parse_args(argv)
    if arguments.command == "serve":
        from .worker import check, serve

        return check() if arguments.check else serve()
    from ..on_files import run

    terminal = Terminal(arguments.quiet)
    stops = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    handlers = {stop: signal.signal(stop, lambda *_: setattr(terminal, "interrupted", True)) for stop in stops}
    try:
        tool = TOOLS[arguments.command]
        results = run(tool.name, monitor=terminal, **options_of(tool, arguments))
    except SglError as error:
        terminal.finish(f"sgl: {' '.join(str(error).splitlines())}")
        return 1
    except Cancelled:
        terminal.finish("sgl: Interrupted. No file is left half written.")
        if argv is None:  # The process is the command's own, and Python would wait for a worker that a server holds up.
            os._exit(_INTERRUPTED)
        return _INTERRUPTED
    finally:
        for stop, handler in handlers.items():
            signal.signal(stop, handler)
    terminal.finish()
    unprinted = {"assumptions", *(each.keyword for each in tool.outputs)}
    for name, value in results.items():
        # Released scripts read this output, so a run with no warnings prints no more than it did.
        if name not in unprinted and (value or name != "warnings"):
            print(f"{name.upper()}: {value:.4f}" if isinstance(value, float) else f"{name.upper()}: {value}")
    return 1 if results.get("failed") else 0
