"""Semantic Scholar's search, as its documentation describes it."""

import time

from tests.loopback.server import HttpReply, LoopbackServer

SCHOLAR_KEY = "scholar-key-0123456789"


def record(title, abstract=None, author="Ada Quill", year=1999):
    return {
        "paperId": f"id{sum(map(ord, title))}",
        "title": title,
        "abstract": abstract,
        "year": year,
        "authors": [{"authorId": None, "name": author}],
        "venue": "Made-up Studies",
        "externalIds": {"DOI": "10.0000/none"},
    }


class Catalogue(LoopbackServer):
    """`find(query)` gives every record that matches, or an HttpReply."""

    def __init__(self, find):
        super().__init__(self._handle)
        self.find = find
        self.requests = []
        self.times = []
        self.env = {
            "SEMANTIC_SCHOLAR_BASE_URL": self.url,
            "SEMANTIC_SCHOLAR_API_KEY": SCHOLAR_KEY,
            "NO_PROXY": "127.0.0.1",
        }

    def _handle(self, request):
        self.requests.append(request)
        self.times.append(time.monotonic())
        query, offset, limit = (request.query[name] for name in ("query", "offset", "limit"))
        offset, limit = int(offset), int(limit)
        if request.path != "/graph/v1/paper/search" or limit > 100 or offset + limit > 1000:
            return HttpReply({"error": "Bad request"}, 400)
        found = [] if "-" in query else self.find(query)
        if isinstance(found, HttpReply):
            return found
        page = {"total": len(found), "offset": offset}
        if found:
            page["data"] = found[offset : offset + limit]
        if offset + limit < len(found):
            page["next"] = offset + limit
        return HttpReply(page)
