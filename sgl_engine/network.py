"""How the engine treats servers: how long it waits, how often it tries, which proxy it uses, and what it advises.

Items, assets, cubes and the model's download all follow this file. `gis/servers.py` applies it to GDAL.
Credentials are GDAL's own, so the engine never holds any. A GDAL option that the user has set wins over ours.
"""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from .addresses import is_signed, server_of

#: A request is given up after this many seconds without a byte. Catalogues end their own searches within that time.
STALL_SECONDS = 30
#: The seconds to wait before each new try. Together they outlast a short burst of "too many requests".
PAUSES = (0.5, 1.0, 2.0)
#: No new try is begun after this many seconds, so a request that stalls is made twice.
PATIENCE_SECONDS = 1.5 * STALL_SECONDS

_proxy: dict[str, str] = {}


def use_proxy(variables: Mapping[str, str]) -> None:
    """Send this process's requests through the front end's proxy, which is given as the usual environment variables.

    With no variables, the environment's own proxy applies, if it has one.
    """
    global _proxy
    _proxy = dict(variables)


def gdal_options() -> dict[str, str]:
    """Return the time-outs, the retries and the proxy as GDAL's configuration options."""
    options = {
        "GDAL_HTTP_CONNECTTIMEOUT": str(STALL_SECONDS),
        "GDAL_HTTP_LOW_SPEED_TIME": str(STALL_SECONDS),
        "GDAL_HTTP_LOW_SPEED_LIMIT": "1",
        "GDAL_HTTP_MAX_RETRY": str(len(PAUSES)),
        "GDAL_HTTP_RETRY_DELAY": str(PAUSES[0]),
    }
    return options | ({"GDAL_HTTP_PROXY": _proxy["https_proxy"]} if "https_proxy" in _proxy else {})


def bypasses_proxy(address: str) -> bool:
    """Return whether the front end lists the address's server among those that are reached without its proxy."""
    if not (exempt := _proxy.get("no_proxy")):
        return False
    from urllib import request  # It is slow to load, and most jobs do not need it.

    return bool(request.proxy_bypass_environment(server_of(address), {"no": exempt}))  # type: ignore[attr-defined]


@contextmanager
def proxy_in_environment() -> Iterator[None]:
    """Put the proxy into the environment during the block, for a client that looks for it only there."""
    before = {name: os.environ.get(name) for name in _proxy}
    os.environ.update(_proxy)
    try:
        yield
    finally:
        for name, value in before.items():
            if value is None:
                os.environ.pop(name, None)
            else:
                os.environ[name] = value


def is_refusal(status: int) -> bool:
    """Return whether an HTTP status says that the request itself is at fault, so that another try would not help."""
    return 400 <= status < 500 and status not in (408, 429)


def advice_on(status: int, address: str) -> str:
    """Return what to do about a server's refusal to give the file at this address."""
    if status in (400, 401, 403) and is_signed(address):
        return "Its signature has expired or is not valid: search and sign again."
    if status in (401, 403) and "/vsis3/" in address:
        return (
            "Access is refused. Give GDAL your AWS credentials, or set AWS_NO_SIGN_REQUEST=YES for a public bucket. If "
            "the requester pays for this bucket, set AWS_REQUEST_PAYER=requester too, and Amazon will charge you."
        )
    if status in (401, 403):
        return (
            "Access is refused. If it needs an account, give GDAL your credentials. If it needs a signature, sign it."
        )
    if status == 407:
        return "The proxy asks for a user's name and a password."
    if status in (404, 409, 410):
        return "It is missing, or its address must be signed."
    return "Check the address."
