"""The routes: the page's own files, and the API."""

from __future__ import annotations

import asyncio
import json
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from ..support.errors import LimitError, MorphotaxError, did_you_mean
from ..support.limits import Limit
from .answers import QUESTIONS
from .answers.places import Places
from .follower import Follower
from .pool import LOOKUP_TIME, TOOL_TIME, Pool, Unanswered
from .worker import as_json

REQUEST_SIZE = Limit("MORPHOTAX_MAX_REQUEST_SIZE", 200_000, "bytes in one request")

_STATUS_WAIT = 0.5  # seconds
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}


class Workbench:
    """Lookups have workers of their own, so that no tool can keep a word waiting."""

    def __init__(self, follower: Follower) -> None:
        self._follower = follower
        self._lookups, self._tools = Pool(2, 8, LOOKUP_TIME), Pool(2, 4, TOOL_TIME)
        files = (path for path in Path(__file__).with_name("static").iterdir() if path.suffix in _TYPES)
        self._files = {path.name: (path.read_bytes(), _TYPES[path.suffix]) for path in files}
        self.app = Starlette(
            routes=[
                Route("/api/status", self._status),
                Route("/api/{question}", self._answer, methods=["GET", "POST"]),
                Route("/{file:path}", self._file),
            ],
            exception_handlers={HTTPException: self._refused, MorphotaxError: self._refused},
            lifespan=self._running,
        )

    @asynccontextmanager
    async def _running(self, _: Starlette) -> AsyncIterator[None]:
        following = asyncio.create_task(self._follower.follow())
        try:
            await self._lookups.warm(self._follower.snapshot)
            yield
        finally:
            following.cancel()
            await asyncio.gather(following, self._lookups.stop(), self._tools.stop(), return_exceptions=True)

    async def _file(self, request: Request) -> Response:
        name = request.path_params["file"] or "index.html"
        if name not in self._files:
            raise HTTPException(404, "there is no such page")
        content, kind = self._files[name]
        return Response(content, headers=_HEADERS, media_type=kind)

    async def _status(self, request: Request) -> Response:
        """Given the version that the page has, it waits a moment for the next."""
        if (known := request.query_params.get("after", "")).isascii() and known.isdigit() and len(known) < 10:
            await self._follower.wait_past(int(known), _STATUS_WAIT)
        return _json(as_json(self._follower.status()))

    async def _answer(self, request: Request) -> Response:
        name = request.path_params["question"]
        if name not in QUESTIONS:
            advice = did_you_mean(name[:100], QUESTIONS, f"There are: {', '.join(QUESTIONS)}.")
            raise HTTPException(404, f"the API has no such question{advice}")
        parameters = await _parameters(request)
        parameters["tests"] = self._follower.served.tests  # only the command line names files
        if early := await self._follower.early_answer(name, parameters):
            return _json(early)
        quick = QUESTIONS[name].is_lookup(parameters)
        pool = self._lookups if quick else self._tools
        return _json(await pool.ask(self._follower.snapshot, name, parameters))

    async def _refused(self, _: Request, error: Exception) -> Response:
        if isinstance(error, HTTPException):
            return _json(as_json({"error": error.detail}), error.status_code)
        status = 400
        if isinstance(error, Unanswered):
            status = 503
        elif isinstance(error, LimitError):
            status = 422
        return _json(as_json({"error": Places(self._follower.snapshot.name).within(str(error))}), status)


def _json(content: bytes, status: int = 200) -> Response:
    return Response(content, status, _HEADERS, "application/json")


async def _parameters(request: Request) -> dict[str, Any]:
    """Those of the address, and those of a POST's JSON object."""
    _check_size(len(request.scope["query_string"]))
    parameters: dict[str, Any] = dict(request.query_params)
    if request.method != "POST":
        return parameters
    try:
        posted = json.loads(await asyncio.wait_for(_body(request), TOOL_TIME.value))
    except (asyncio.TimeoutError, ClientDisconnect):
        raise HTTPException(408, "the request did not arrive whole") from None
    except (ValueError, RecursionError):
        posted = None
    if not isinstance(posted, dict) or not all(isinstance(value, (str, int)) for value in posted.values()):
        raise HTTPException(400, 'the body must be a JSON object of strings and whole numbers, as {"word": "cities"}')
    return parameters | posted


async def _body(request: Request) -> bytes:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        _check_size(len(body))
    return bytes(body)


def _check_size(size: int) -> None:
    if size > REQUEST_SIZE.value:
        raise HTTPException(413, str(REQUEST_SIZE.error("this request")))
