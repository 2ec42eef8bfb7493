"""Turn the `source` setting into a source."""

import hashlib
from pathlib import Path

from python_udfs.errors import AlludeError
from python_udfs.input_files import read_bytes
from python_udfs.sources.own_texts import load_own_text
from python_udfs.sources.packaged_bibles import BIBLES, find_bible
from python_udfs.sources.source import Source


def load_source(spec: str, base_dir: Path) -> Source:
    """The Bible that `spec` names, or the user's text at that path under `base_dir`."""
    bible = find_bible(spec)
    return bible.load() if bible else load_own_text(_own_text_path(spec, base_dir))


def source_fingerprint(spec: str, base_dir: Path) -> str:
    """A file-name-safe string that changes when the source's verses do. It loads nothing."""
    if bible := find_bible(spec):
        return bible.fingerprint()
    path = _own_text_path(spec, base_dir)
    # The name counts too, since it stands in the references.
    return hashlib.sha256(ascii(path.name).encode() + read_bytes(path)).hexdigest()[:32]


def _own_text_path(spec: str, base_dir: Path) -> Path:
    path = base_dir / Path(spec).expanduser()
    if not path.is_file():
        raise AlludeError(
            f"The source '{spec}' is neither a file in {base_dir} nor one of these Bibles: "
            f"{', '.join(bible.name for bible in BIBLES)}."
        )
    return path
