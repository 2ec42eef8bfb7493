"""An HTTP server on loopback, for one test."""

import json
import socket
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit


@dataclass
class HttpRequest:
    path: str
    query: dict
    headers: dict  # names in lower case
    body: dict | None
    arrived_at: float  # by time.monotonic, before the body was read


@dataclass
class HttpReply:
    body: object  # bytes are sent as they are, None drops the connection, the rest is JSON
    status: int = 200
    headers: dict = field(default_factory=dict)


class _Server(ThreadingHTTPServer):
    request_queue_size = 128
    block_on_close = False


class LoopbackServer:
    """`with LoopbackServer(handle) as server`, where `handle(HttpRequest) -> HttpReply`."""

    def __init__(self, handle):
        class Handler(BaseHTTPRequestHandler):
            protocol_version = "HTTP/1.1"
            disable_nagle_algorithm = True

            def handle(self):
                with suppress(ConnectionError):  # the client timed out, or was killed
                    super().handle()

            def do_GET(self):
                arrived_at, url = time.monotonic(), urlsplit(self.path)
                length = int(self.headers.get("content-length", 0))
                sent = self.rfile.read(length)
                if len(sent) < length:
                    raise ConnectionError
                headers = {name.lower(): value for name, value in self.headers.items()}
                body = json.loads(sent) if sent else None
                query = dict(parse_qsl(url.query))
                self._send(handle(HttpRequest(url.path, query, headers, body, arrived_at)))

            do_POST = do_GET

            def _send(self, reply):
                if reply.body is None:
                    self.connection.shutdown(socket.SHUT_RDWR)
                    self.close_connection = True
                    return
                is_raw = isinstance(reply.body, bytes)
                content = reply.body if is_raw else json.dumps(reply.body).encode()
                self.send_response(reply.status)
                headers = {"content-type": "application/json", "content-length": len(content)}
                for name, value in (headers | reply.headers).items():
                    self.send_header(name, str(value))
                self.end_headers()
                self.wfile.write(content)

            def log_message(self, *_):
                pass

        self._server = _Server(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self._server.server_port}"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()
