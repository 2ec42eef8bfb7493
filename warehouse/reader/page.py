"""Put the page together: its markup, type, styles and scripts, with nothing left to fetch."""

import base64
import gzip
import hashlib
import html
import json
import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from string import Template
from typing import Any

_HERE = Path(__file__).parent
_IMPORT_OR_EXPORT = re.compile(r'^import [^;]*? from "\./[^"]+";\n|^export ', re.MULTILINE)
_FONT = re.compile(r'url\("\.\./(fonts/[^"]+)"\)')


def page_parts(options: dict[str, Any], resources: Iterable[tuple[str, str]] = ()) -> Iterator[str]:
    """The page, piece by piece. With no `resources` in it, it asks the server for them."""
    policy = (
        f"default-src 'none'; script-src {_hash(_script())}; style-src {_hash(_style())}; "
        "font-src data:; img-src data:; base-uri 'none'; form-action 'none'"
    )
    yield Template(_read("page.html")).substitute(
        policy=policy + ("; connect-src 'self'" if options["is_served"] else ""),
        title=html.escape(options["name"]),
        options=html.escape(json.dumps(options)),
        style=_style(),
    )
    # Packed, a book is a third of the size, and none of its text can be taken for markup.
    for name, content in resources:
        packed = base64.b64encode(gzip.compress(content.encode(), 6, mtime=0)).decode()
        label = html.escape(json.dumps(name))
        yield f'<script type="application/gzip" data-resource="{label}">{packed}</script>\n'
    yield f'<script type="module">{_script()}</script>\n</body>\n</html>\n'


@cache
def _script() -> str:
    """The modules as one, main.js last. So no two of them may give a thing the same name."""
    files = sorted((_HERE / "scripts").glob("*.js"), key=lambda f: (f.stem == "main", f.stem))
    return "\n".join(_IMPORT_OR_EXPORT.sub("", _read(file)) for file in files)


@cache
def _style() -> str:
    def inline(font: re.Match[str]) -> str:
        content = base64.b64encode((_HERE / font[1]).read_bytes()).decode()
        return f"url(data:font/woff2;base64,{content})"

    return _FONT.sub(inline, "\n".join(map(_read, sorted((_HERE / "styles").glob("*.css")))))


def _read(file: str | Path) -> str:
    return (_HERE / file).read_text(encoding="utf-8")


def _hash(content: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(content.encode()).digest()).decode()}'"
