"""Make text fit for XML and for spreadsheets."""

import re

_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def writable(text: str) -> str:
    """The text with a space for each character that XML forbids, so that offsets still hold."""
    return _UNWRITABLE.sub(" ", text)


def shortened(text: str, limit: int) -> str:
    """At most `limit` characters as Excel counts them, in UTF-16, ending in … if cut."""
    units = text.encode("utf-16-le")
    if len(units) <= 2 * limit:
        return text
    return units[: 2 * (limit - 1)].decode("utf-16-le", "ignore") + "…"
