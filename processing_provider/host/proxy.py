"""QGIS's own proxy, for programs that know only the environment's."""

from __future__ import annotations

from urllib.parse import quote, urlsplit

from qgis.core import QgsNetworkAccessManager, QgsSettings
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtNetwork import QNetworkProxy, QNetworkProxyFactory, QNetworkProxyQuery


def _proxy() -> QNetworkProxy | None:
    """Return the proxy set under Options > Network, or None.

    It has its credentials, also where those are in the authentication database.
    """
    if not QgsSettings().value("proxy/proxyEnabled", False, type=bool):
        return None
    manager = QgsNetworkAccessManager.instance()
    proxy = manager.fallbackProxy()
    if manager.useSystemProxy():
        proxy = QNetworkProxyFactory.systemProxyForQuery(QNetworkProxyQuery(QUrl("https://pypi.org")))[0]
    return proxy if proxy.hostName() else None


def proxy_address(with_credentials: bool = True) -> str:
    """Return QGIS's proxy as a URL, or "" if QGIS has no proxy."""
    proxy = _proxy()
    if proxy is None:
        return ""
    scheme = "socks5h" if proxy.type() == QNetworkProxy.ProxyType.Socks5Proxy else "http"
    credentials = f"{quote(proxy.user(), '')}:{quote(proxy.password(), '')}" if with_credentials else "USER:PASSWORD"
    host = f"[{proxy.hostName()}]" if ":" in proxy.hostName() else proxy.hostName()
    return f"{scheme}://{f'{credentials}@' if proxy.user() else ''}{host}:{proxy.port()}"


def proxy_environment() -> dict[str, str]:
    """Return the environment variables that give the engine or a child process QGIS's proxy.

    The password goes by the environment, since a command line is open to every user of the computer.
    """
    if not (address := proxy_address()):
        return {}
    exempt = (urlsplit(each).hostname or each for each in QgsNetworkAccessManager.instance().noProxyList() if each)
    variables = {"http_proxy": address, "https_proxy": address, "no_proxy": ",".join(exempt)}
    return variables | {name.upper(): value for name, value in variables.items()}


def without_password(text: str) -> str:
    """Return the text with the proxy's password replaced by asterisks."""
    proxy = _proxy()
    for form in (quote(proxy.password(), ""), proxy.password()) if proxy and proxy.password() else ():
        text = text.replace(form, "****")
    return text
