import functools
import os
import shutil
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

_BROWSERS = ("chromium", "chromium-browser", "google-chrome")
_QUIET = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


class _Handler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def site():
    return Path(__file__).resolve().parents[3] / "build" / "site"


@pytest.fixture(scope="session")
def browser():
    program = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, _BROWSERS)), None)
    if not program:
        pytest.exit("install Chromium, or set CHROMIUM to its path", returncode=1)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=_QUIET)


@pytest.fixture
def home(request, site):
    """The site's address: on the disk, or for the parameter "served" on loopback."""
    if getattr(request, "param", None) != "served":
        yield f"{site.as_uri()}/"
        return
    handler = functools.partial(_Handler, directory=site)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture
def tab(browser, home):
    """A tab that fails its test on any error, and on any request for anything but the site."""
    faults = []

    def check_request(request):
        if not request.url.startswith((home, "data:")):
            faults.append(f"a request leaves the site: {request.url}")

    def check_message(message):
        if message.type == "error" and not message.location["url"].endswith("/favicon.ico"):
            faults.append(f"{message.location['url']}: {message.text}")

    with browser.new_context(viewport={"width": 1280, "height": 800}) as context:
        page = context.new_page()
        context.on("request", check_request)
        page.on("console", check_message)
        page.on("pageerror", lambda error: faults.append(str(error)))
        yield page
    assert faults == []
