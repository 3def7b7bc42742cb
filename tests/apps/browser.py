"""Draw a file with three.js in headless Chromium. Everything is served from localhost."""

import io
import os
import subprocess
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from queue import Empty, Queue
from tempfile import TemporaryDirectory
from threading import Thread

import numpy as np
import pytest
from PIL import Image

from tests.apps.programs import APPS, HERE

FLAGS = [
    *("--headless", "--disable-gpu", "--enable-unsafe-swiftshader", "--enable-logging=stderr"),
    *("--disable-quic", "--no-first-run", "--disable-background-networking"),
    *("--disable-component-update", "--disable-sync"),
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    # Chromium does not start as root with its sandbox.
    *(["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []),
]
TIMEOUT = 120


class Handler(SimpleHTTPRequestHandler):
    """Serves the current folder, and receives the picture that the page posts."""

    def do_POST(self):
        self.server.pictures.put(self.rfile.read(int(self.headers["Content-Length"])))
        self.send_response(204)
        self.end_headers()


def three_js_pixels(name):
    """Render a file of the current folder. Returns (height, width, 3) sRGB, and saves NAME.png."""
    links = {"three": APPS / "node_modules/three", "viewer.html": HERE / "viewer.html"}
    for link, target in links.items():
        if not Path(link).exists():
            Path(link).symlink_to(target.resolve(strict=True))
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.pictures = Queue()
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            url = f"http://127.0.0.1:{server.server_port}/viewer.html?{name}"
            data = posted_picture(url, server.pictures)
        finally:
            server.shutdown()
    Path(f"{name}.png").write_bytes(data)
    return np.array(Image.open(io.BytesIO(data)).convert("RGB"), int)


def posted_picture(url, pictures):
    """Keep a page open in Chromium until it has posted its picture."""
    with (
        TemporaryDirectory(ignore_cleanup_errors=True) as profile,
        subprocess.Popen(["chromium", *FLAGS, f"--user-data-dir={profile}", url]) as browser,
    ):
        try:
            return pictures.get(timeout=TIMEOUT)
        except Empty:
            pytest.fail("the page drew nothing: Chromium's log is in the captured stderr")
        finally:
            browser.terminate()
