"""Reading the text and the XML of metadata and styles. Any file quickly gives a result or a clear error."""

from __future__ import annotations

import codecs
import re
from contextlib import suppress
from xml.etree import ElementTree  # nosec B405: documents that declare entities are refused.

from osgeo import gdal

from ..errors import SglError
from .library import gdal_errors
from .servers import may_ask_a_server

_LARGEST = 32 << 20  # A file may have this many bytes. EnMAP's metadata, the largest that we read, has 4 MB.


@may_ask_a_server
def read_bytes(path: str, most: int = _LARGEST, whole: bool = True) -> bytes:
    """Return the bytes of a file on disk, in an archive or on a server.

    A file of more than `most` bytes is refused if it is wanted `whole`. Otherwise its start is returned.
    """
    return read_once(path, most, whole)


def read_once(path: str, most: int = _LARGEST, whole: bool = True) -> bytes:
    """Do as `read_bytes` does, but leave it to the caller to try a server again."""
    with gdal_errors(f"Cannot read {path}"):
        handle = gdal.VSIFOpenExL(path, "rb", True)
        if handle is None:
            raise RuntimeError(gdal.VSIGetLastErrorMsg() or "it cannot be opened.")
        data = bytearray()
        try:
            while len(data) <= most and (more := gdal.VSIFReadL(1, 1 << 20, handle)):
                data += more
        finally:
            gdal.VSIFCloseL(handle)
        if not data and "_streaming/" in path:  # GDAL opens a stream whatever the server answers.
            raise RuntimeError("the reply is empty.")
    if whole and len(data) > most:
        raise SglError(f"{path} is over {most >> 20} MB, far too large for its kind, so it is damaged.")
    return bytes(data)


def decoded(data: bytes) -> str:
    """Decode bytes as UTF-16 if they are marked so, else in the encoding that their XML declares, else as UTF-8."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if declared := re.match(rb"<\?xml[^>]{0,99}encoding=[\"']([\w.-]{1,40})", data):
        with suppress(LookupError, ValueError):
            if (text := data.decode(declared[1].decode())).startswith("<"):
                return text
    return data.decode("utf-8-sig", "replace")


def read_text(path: str) -> str:
    """Return the decoded text of a file on disk, in an archive or on a server."""
    return decoded(read_bytes(path))


def parse_xml(text: str, path: str) -> ElementTree.Element:
    """Return the root element of an XML text, and raise `SglError` if it is damaged or declares entities."""
    if "<!ENTITY" in text:
        raise SglError(f"{path} declares XML entities, which no file of its kind does.")
    try:
        return ElementTree.fromstring(text.lstrip())  # nosec B314
    except (ElementTree.ParseError, ValueError) as error:
        raise SglError(f"{path} is truncated or damaged ({error}). Download it again.") from error


def read_metadata(path: str) -> str:
    """Return the text of a file in XML, JSON or Landsat's own form, and raise `SglError` if it is cut short."""
    text = read_text(path).strip(" \t\r\n\0")
    is_whole = bool(text)
    if text.startswith("<"):
        root = _root_name(text)
        is_whole = bool(root) and (text.endswith(f"</{root}>") or (text.endswith("/>") and text.count("<") <= 2))
    elif text.startswith("{"):
        is_whole = text.count("{") == text.count("}")
    elif "END_GROUP" in text:
        is_whole = len(re.findall(r"\bGROUP\b", text)) == text.count("END_GROUP")
    if not is_whole:
        raise SglError(f"{path} is truncated or damaged. Download it again.")
    return text


def _root_name(text: str) -> str:
    """Return the name of the first XML element after any declarations and comments, or "" if there is none."""
    at = 0
    while at >= 0 and text.startswith(("<?", "<!"), at):
        end = text.find("-->" if text.startswith("<!--", at) else ">", at)
        at = text.find("<", end) if end >= 0 else -1
    name = re.compile(r"<([\w:.-]+)").match(text, at) if at >= 0 else None
    return name[1] if name else ""
