import threading
from contextlib import closing
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from bot import wiring
from bot.prices.catalogue import Catalogue
from tariffs.sources import web


@pytest.fixture
def store():
    with closing(wiring.open_store()) as opened:
        yield opened


@pytest.fixture
def live(store):
    """The prices as a running bot sees them, on a connection of its own."""
    return Catalogue(store).market


@pytest.fixture
def serve(monkeypatch):
    """A loopback server; `answer(method, path, headers, body)` gives status, headers, body."""
    monkeypatch.setattr(web, "PAUSE_SECONDS", 0)
    monkeypatch.setattr(web, "RETRY_SECONDS", (0, 0))
    servers = []

    def start(answer):
        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                sent = self.rfile.read(int(self.headers.get("Content-Length", 0)))
                status, headers, body = answer(self.command, self.path, self.headers, sent)
                self.send_response(status)
                for name, value in {"Content-Length": len(body), **headers}.items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(body)

            def do_POST(self):
                self.do_GET()

            def log_message(self, *_):
                pass

        server = HTTPServer(("127.0.0.1", 0), Handler)
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        servers.append(server)
        return f"http://127.0.0.1:{server.server_port}"

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()
