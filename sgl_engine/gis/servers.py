"""Reading from servers through GDAL, with the retries of `network.py`, and so that a cancel need not wait."""

from __future__ import annotations

import functools
import re
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any, TypeVar, cast

from osgeo import gdal

from .. import network
from ..addresses import file_for_gdal, for_gdal, is_remote, server_of, without_secrets
from ..errors import GdalError, ServerError, SglError
from ..execution.runtime import on_a_worker, pause
from .library import THREAD_OPTIONS, gdal_errors, thread_options

Outcome = TypeVar("Outcome")
Function = TypeVar("Function", bound=Callable[..., Any])

_STATUS = re.compile(r"HTTP (?:response|error) code(?: on \S+)? ?: (\d+)")
#: GDAL gives these causes in place of the status, for a bucket that needs credentials.
_NO_ACCESS = re.compile("AWS_SECRET_ACCESS_KEY|Access ?Denied|Credentials|SignatureDoesNotMatch")
_ONE_FILE = re.compile(r"/vsi(curl|s3|gs|az|adls|oss|swift)/(?!.*\.zarr\b).*", re.I)


def ask(names: Iterable[str], work: Callable[[], Outcome]) -> Outcome:
    """Call `work`, which reads the files with these names through GDAL, and return its result.

    If any of them is on a server, a failure is tried again, and the last error names the server and the cause. The work
    then runs on a worker, so that the job can be cancelled while it waits.
    """
    remote = [name for name in names if is_remote(name)]
    if not remote:
        return work()
    if not THREAD_OPTIONS:  # This GDAL has only the whole process's options, and without these a request may never end.
        for name, value in network.gdal_options().items():
            gdal.SetConfigOption(name, gdal.GetConfigOption(name, value))
    options = {"GDAL_HTTP_PROXY": ""} if all(map(network.bypasses_proxy, remote)) else {}

    def patiently() -> Outcome:
        with thread_options(options):
            return _with_retries(remote, work)

    return on_a_worker(patiently)


def may_ask_a_server(function: Function) -> Function:
    """Make a function whose first argument is a file's name follow `ask`."""

    @functools.wraps(function)
    def asking(path: str, *more: Any, **named: Any) -> Any:
        return ask([path], lambda: function(path, *more, **named))

    return cast(Function, asking)


def _with_retries(remote: list[str], work: Callable[[], Outcome]) -> Outcome:
    """Call `work` until it succeeds, a server refuses, or the tries or the time run out."""
    deadline = time.monotonic() + network.PATIENCE_SECONDS
    pauses = list(network.PAUSES)
    while True:
        try:
            return work()
        except GdalError as error:
            forget_downloads(remote)
            address = next((name for name in remote if without_secrets(name) in str(error)), remote[0])
            status = None if isinstance(error, ServerError) else _status(error, address)
            is_refused = status is not None and network.is_refusal(status)
            if is_refused or error.was_retried or not pauses or time.monotonic() > deadline:
                raise _explained(error, address, status) from error
        pause(pauses.pop(0))


def _status(error: GdalError, address: str) -> int | None:
    """Return the HTTP status behind a failure, which is 0 for no answer, or None if the server gives the file.

    GDAL often reports only what the failure led to, such as a damaged TIFF. The server is then asked once more.
    """
    said = str(error)
    name = file_for_gdal(address).replace("_streaming/", "/", 1)  # A stream does not tell its status.
    if not (_STATUS.search(said) or _NO_ACCESS.search(said)) and _ONE_FILE.fullmatch(name):
        options = {"CPL_VSIL_CURL_USE_HEAD": "NO", "GDAL_DISABLE_READDIR_ON_OPEN": "YES", "GDAL_HTTP_MAX_RETRY": "0"}
        with suppress(SglError), gdal_errors("The server is asked for its status", **options):
            if (handle := _open(name)) is None:
                said = gdal.VSIGetLastErrorMsg() or "HTTP response code: 0"
            else:
                gdal.VSIFCloseL(handle)
        forget_downloads([name])
    if found := _STATUS.search(said):
        return int(found[1])
    return 403 if _NO_ACCESS.search(said) else None


def _open(name: str) -> Any:
    """Return a handle of the file, or None if it does not open, whether GDAL's exceptions are on or off."""
    gdal.VSIErrorReset()
    with suppress(RuntimeError):
        return gdal.VSIFOpenExL(name, "rb", True)
    return None


def _explained(error: GdalError, address: str, status: int | None) -> SglError:
    """Return the last failure as an error that names the server and the cause, and that nobody tries again."""
    host = server_of(address)
    server = f"the server {host}" if host else "its server"
    if isinstance(error, ServerError):
        return ServerError(error.doing, error.cause, host, was_retried=True)
    if status is None:
        return SglError(f"{str(error).rstrip('.')}. Either {server} has no sound file there, or its connection drops.")
    if network.is_refusal(status):
        advice = network.advice_on(status, for_gdal(address))
        return SglError(f"{error.failure}: {server} answers with HTTP status {status}. {advice}")
    return ServerError(error.doing, f"HTTP status {status}" if status else "no answer", host, was_retried=True)


def forget_downloads(names: Iterable[str]) -> None:
    """Make GDAL ask the servers again for these files.

    GDAL otherwise keeps what it has heard of files on servers, even that they failed.
    """
    addresses = (
        re.search(r'/vsi(curl|s3|gs|az|adls|oss|swift)(_streaming)?/[^"?}]*', for_gdal(name)) for name in names
    )
    for folder in {address[0].rpartition("/")[0] for address in addresses if address}:
        gdal.VSICurlPartialClearCache(folder)
        if "_streaming/" in folder:  # GDAL 3.6 forgets a failed stream only together with everything else.
            gdal.VSICurlClearCache()
