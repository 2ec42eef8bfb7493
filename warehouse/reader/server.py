"""`allude serve`: the reader, for this machine's own browser."""

import json
import socketserver
import sys
import threading
from dataclasses import fields
from functools import lru_cache
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any
from urllib.parse import unquote, urlsplit

import duckdb

from python_udfs.errors import AlludeError
from python_udfs.reviews import latest_event_id
from python_udfs.study import Study
from warehouse import review_history, reviews
from warehouse.reader.page import page_parts
from warehouse.reader.resources import UnknownResource, read_resource
from warehouse.snapshot import open_marts

DEFAULT_PORT = 8611
_PORTS_TRIED = 20
_OWN_NAMES = ("127.0.0.1", "localhost")
_MAX_REQUEST_BYTES = 500_000
_JSON = "application/json"


class Refusal(AlludeError):
    def __init__(self, status: HTTPStatus, message: str) -> None:
        super().__init__(message)
        self.status = status


class ReaderServer(ThreadingHTTPServer):
    """It holds no file open between requests, so a build can replace the snapshot at any time."""

    request_queue_size = 64
    allow_reuse_address = sys.platform != "win32"  # where it would share a port that is in use

    def __init__(self, study: Study, reviewer: str, port: int) -> None:
        self.study = study
        self.reviewer = reviewer
        self.write_lock = threading.Lock()
        self._read_once = lru_cache(maxsize=24)(self._read)
        super().__init__(("127.0.0.1", port), _Handler)

    def server_bind(self) -> None:
        socketserver.TCPServer.server_bind(self)  # HTTPServer's own would ask DNS for a name

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), ConnectionError):
            super().handle_error(request, client_address)

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.server_address[1]}/"

    def build_stamp(self) -> str:
        try:
            status = self.study.snapshot_file.stat()
        except OSError:
            return "none"
        return f"{status.st_mtime_ns}-{status.st_size}"

    def resource(self, name: str) -> bytes:
        last_event = latest_event_id(self.study) if name == "reviews" else None
        return self._read_once(name, self.build_stamp(), last_event)

    def _read(self, name: str, *_cache_key: object) -> bytes:
        with open_marts(self.study, with_new_reviews=name == "reviews") as marts:
            return read_resource(marts, name).encode()


def start_server(study: Study, reviewer: str, port: int | None = None) -> ReaderServer:
    """A server that listens, on `port` or else the first free one from the default."""
    ports = range(DEFAULT_PORT, DEFAULT_PORT + _PORTS_TRIED) if port is None else [port]
    for number in ports:
        try:
            server = ReaderServer(study, reviewer, number)
        except OSError as error:
            refusal = f"Port {number} cannot be used ({error.strerror}). Choose one with --port."
            continue
        try:
            server.resource("study")
            server.resource("reviews")
        except AlludeError:
            server.server_close()
            raise
        return server
    raise AlludeError(refusal)


class _Handler(BaseHTTPRequestHandler):
    server: ReaderServer
    timeout = 30

    def do_GET(self) -> None:
        self._answer(self._get)

    def do_POST(self) -> None:
        self._answer(self._post)

    def log_message(self, format: str, *args: Any) -> None:
        """Requests are not worth a line each."""

    def _answer(self, respond: Any) -> None:
        status = HTTPStatus.OK
        try:
            self._check_host()
            content_type, body = respond(unquote(urlsplit(self.path).path))
        except AlludeError as error:
            is_unknown = isinstance(error, UnknownResource)
            usual = HTTPStatus.NOT_FOUND if is_unknown else HTTPStatus.BAD_REQUEST
            status = error.status if isinstance(error, Refusal) else usual
            content_type, body = _JSON, json.dumps({"error": str(error)}).encode()
        except duckdb.Error as error:
            status = HTTPStatus.INTERNAL_SERVER_ERROR
            cause = f"The marts cannot be read ({error}). `allude run` remakes them."
            content_type, body = _JSON, json.dumps({"error": cause}).encode()
        self.send_response(status)
        for name, value in {
            "Content-Type": f"{content_type}; charset=utf-8",
            "Content-Length": str(len(body)),
            "Cache-Control": "no-store",
            "Content-Security-Policy": "frame-ancestors 'none'",
            "Cross-Origin-Resource-Policy": "same-origin",
            "X-Content-Type-Options": "nosniff",
            "X-Allude-Build": self.server.build_stamp(),
        }.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def _check_host(self) -> None:
        """A site can point its own name at this machine, but cannot call itself localhost."""
        name, _, port = self.headers.get("Host", "").lower().partition(":")
        if name not in _OWN_NAMES or not (port.isdigit() or not port):
            raise Refusal(HTTPStatus.FORBIDDEN, f"Open the reader at {self.server.url}")

    def _get(self, path: str) -> tuple[str, bytes]:
        study = self.server.study
        if path == "/":
            options = {
                "name": study.root.name,
                "is_served": True,
                "reviewer": self.server.reviewer,
                "connection_types": reviews.CONNECTION_TYPES,
                "build": self.server.build_stamp(),
            }
            return "text/html", "".join(page_parts(options)).encode(errors="replace")
        if path == "/accepted.csv":
            from warehouse.exports.accepted import accepted_csv

            return "text/csv", accepted_csv(study)
        if path == "/api/news":
            return _JSON, json.dumps({"last_event": latest_event_id(study)}).encode()
        if path.startswith("/api/"):
            return _JSON, self.server.resource(path.removeprefix("/api/"))
        raise UnknownResource(f"The reader is at {self.server.url}")

    def _post(self, path: str) -> tuple[str, bytes]:
        sent = self._sent_by_own_page()
        study, reviewer = self.server.study, self.server.reviewer
        result: Any
        with self.server.write_lock:
            match path:
                case "/api/verdict":
                    verdict = _filled(reviews.Verdict, sent)
                    result = reviews.record_verdicts(study, reviewer, [verdict])
                case "/api/add":
                    result = reviews.add_allusion(study, reviewer, _filled(reviews.Addition, sent))
                case "/api/withdraw":
                    review_history.withdraw_review(study, reviewer, str(sent.get("review_id")))
                    result = None
                case "/api/undo":
                    result = review_history.undo_last(study, reviewer)
                case "/api/redo":
                    result = review_history.redo_last(study, reviewer)
                case _:
                    raise UnknownResource(f"Nothing can be sent to {path}.")
            standing = self.server.resource("reviews")
        return _JSON, b'{"result":%b,"reviews":%b}' % (json.dumps(result).encode(), standing)

    def _sent_by_own_page(self) -> dict[str, Any]:
        length = self.headers.get("Content-Length", "")
        if not length.isdecimal() or len(length) > 9 or int(length) > _MAX_REQUEST_BYTES:
            raise Refusal(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, "The request is too long.")
        body = self.rfile.read(int(length))
        own = f"http://{self.headers['Host']}".lower()
        # A browser names the origin of every POST. No form on another site can send JSON.
        if self.headers.get("Origin", own).lower() != own:
            raise Refusal(HTTPStatus.FORBIDDEN, "Only the reader's own page may save a review.")
        if self.headers.get_content_type() != _JSON:
            raise Refusal(HTTPStatus.UNSUPPORTED_MEDIA_TYPE, f"Send {_JSON}.")
        try:
            # Half of a surrogate pair, which a browser can send, is not text.
            whole = json.dumps(json.loads(body), ensure_ascii=False).encode(errors="replace")
            sent = json.loads(whole)
        except (ValueError, RecursionError):
            sent = None
        if not isinstance(sent, dict):
            raise AlludeError("The request is not a JSON object.")
        return sent


def _filled(kind: type, sent: dict[str, Any]) -> Any:
    types = {field.name: field.type for field in fields(kind)}
    for name, value in sent.items():
        if type(value) is not types.get(name):
            raise AlludeError(f"The request's {name!r} is unknown or of the wrong type.")
    try:
        return kind(**sent)
    except TypeError:
        raise AlludeError(f"The request needs more of: {', '.join(types)}.") from None
