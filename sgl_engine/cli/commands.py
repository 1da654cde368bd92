"""Running a command, and turning its outcome into an exit code."""

from __future__ import annotations

import io
import signal
import sys
import threading
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from ..errors import Cancelled, SglError
from .flags import make_parser
from .terminal import BatchBar, Terminal


def _apply_to_many(arguments: Namespace, terminal: Terminal) -> int:
    from ..jobs.batch.run import SUMMARY, run_batch
    from .jobs import make_batch

    with BatchBar(terminal, arguments.quiet) as bar:
        outcomes = [outcome for _, outcome in run_batch(make_batch(arguments, bar), bar)]
    failed, skipped = sum(bool(each.error) for each in outcomes), sum(each.skipped for each in outcomes)
    print(f"MAPPED: {len(outcomes) - failed - skipped}\nSKIPPED: {skipped}\nFAILED: {failed}")
    print(f"SUMMARY: {Path(arguments.output_folder, SUMMARY)}")
    return 1 if failed else 0


def main(argv: Sequence[str] | None = None) -> int:
    """Exits with 0, with 1 and a one-line cause, with 2 for a wrong call, or 130 if interrupted."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # On Windows, a pipe has a code page that lacks most scripts.
        sys.stdout.reconfigure(errors="backslashreplace")
    arguments = make_parser().parse_args(argv)
    if arguments.command == "serve":
        from .worker import check, serve

        return check() if arguments.check else serve()
    from ..jobs.startup import start_engine

    terminal = Terminal(arguments.quiet)
    stops = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    handlers = {stop: signal.signal(stop, lambda *_: setattr(terminal, "interrupted", True)) for stop in stops}
    try:
        many = arguments.command == "apply" and arguments.output_folder
        runner = start_engine(kernels=arguments.command not in ("assess", "sample", "clean") and not many)
        from .jobs import make_job  # It needs GDAL, which has now been checked.

        if many:
            return _apply_to_many(arguments, terminal)
        results = runner.run(make_job(arguments), terminal)
    except SglError as error:
        terminal.show(f"sgl: {' '.join(str(error).splitlines())}\n", "")
        return 1
    except Cancelled:
        terminal.show("sgl: Interrupted. No file is left half written.\n", "")
        return 130
    finally:
        for stop, handler in handlers.items():
            signal.signal(stop, handler)
    terminal.show("", "")
    for name, value in results.items():
        if name.isupper():
            print(f"{name}: {value:.4f}" if isinstance(value, float) else f"{name}: {value}")
    return 0
