"""Running a command, and turning its outcome into an exit code."""

from __future__ import annotations

import io
import os
import signal
import sys
import threading
from collections.abc import Sequence

from ..errors import Cancelled, SglError
from ..jobs.job import RunOptions
from .flags import make_parser
from .terminal import Terminal


def main(argv: Sequence[str] | None = None) -> int:
    """Exits with 0, with 1 and a one-line cause, with 2 for a wrong call, or 130 if interrupted."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # On Windows, a pipe has a code page that lacks most scripts.
        sys.stdout.reconfigure(errors="backslashreplace")
    if "numpy" not in sys.modules:  # Jobs keep BLAS on one thread, so its own threads would only take memory.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    arguments = make_parser().parse_args(argv)
    if arguments.command == "serve":
        from .worker import check, serve

        return check() if arguments.check else serve()
    from ..jobs.startup import start_engine

    terminal = Terminal(arguments.quiet)
    stops = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    handlers = {stop: signal.signal(stop, lambda *_: setattr(terminal, "interrupted", True)) for stop in stops}
    try:
        start_engine(kernels=False)
        from .jobs import JOBS  # It needs GDAL, which has now been checked.

        job = JOBS[arguments.command](arguments)
        results = start_engine(job.NEEDS_KERNELS).run(job, terminal, RunOptions(arguments.threads))
    except SglError as error:
        terminal.finish(f"sgl: {' '.join(str(error).splitlines())}")
        return 1
    except Cancelled:
        terminal.finish("sgl: Interrupted. No file is left half written.")
        return 130
    finally:
        for stop, handler in handlers.items():
            signal.signal(stop, handler)
    terminal.finish()
    for name, value in results.items():
        if name.isupper():
            print(f"{name}: {value:.4f}" if isinstance(value, float) else f"{name}: {value}")
    return 1 if results.get("FAILED") else 0
