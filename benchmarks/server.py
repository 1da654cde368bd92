"""A file server on loopback, with ranges, for the benchmarks and the tests. It can be slow, and can fail."""

from __future__ import annotations

import http.server
import re
import threading
import time
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

#: In place of a status: the connection is closed with no answer, or it is left open with none.
DROP = -1
STALL = -2


class _Handler(http.server.BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    server: Server

    def log_message(self, *_: Any) -> None:
        pass

    def do_HEAD(self) -> None:
        self.do_GET()

    def do_GET(self) -> None:
        time.sleep(self.server.delay)
        self.server.requests.append(self.path)
        path = self.server.folder / unquote(urlsplit(self.path).path).lstrip("/")
        status = self.server.status_for(path.name) or (200 if path.is_file() else 404)
        if status == STALL:
            self.server.stalled.set()
            self.server.ending.wait()
        if status in (STALL, DROP):
            self.close_connection = True
            return
        size = path.stat().st_size if status == 200 else 0
        span = re.fullmatch(r"bytes=(\d+)-(\d*)", self.headers.get("Range", "")) if size else None
        start = int(span[1]) if span else 0
        end = min(int(span[2]) + 1, size) if span and span[2] else size
        self.send_response(206 if span else status)
        self.send_header("Content-Length", str(max(end - start, 0)))
        self.send_header("Accept-Ranges", "bytes")
        if span:
            self.send_header("Content-Range", f"bytes {start}-{end - 1}/{size}")
        self.end_headers()
        if self.command == "GET" and end > start:
            with path.open("rb") as file:
                file.seek(start)
                self.wfile.write(file.read(end - start))
            with self.server.lock:
                self.server.sent += end - start


class Server(http.server.ThreadingHTTPServer):
    """A context manager. Some calls of GDAL hold Python's lock while they wait, so its clients are other processes."""

    request_queue_size = 64

    def __init__(self, folder: Path, delay: float = 0.0) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.folder = folder
        #: The seconds that each answer waits, and the bytes of files sent so far.
        self.delay = delay
        self.sent = 0
        self.url = f"http://127.0.0.1:{self.server_port}/"
        self.lock = threading.Lock()
        #: By a file's name: the statuses that its next requests get.
        self.failures: dict[str, list[int]] = {}
        #: The target of each request so far. That of a request to a proxy is a whole URL.
        self.requests: list[str] = []
        #: These are set once a request has stalled, and when the server ends.
        self.stalled = threading.Event()
        self.ending = threading.Event()
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def status_for(self, name: str) -> int:
        with self.lock:
            return self.failures[name].pop(0) if self.failures.get(name) else 0

    def handle_error(self, *_: Any) -> None:
        """A client may hang up."""

    def __exit__(self, *_: object) -> None:
        self.ending.set()
        self.shutdown()
        self.server_close()
