"""The ways in which a work can take up its source, as judges and reviewers both name them."""

from typing import Literal, get_args

ConnectionType = Literal[
    "direct quotation",
    "verbal echo",
    "inverted allusion",
    "parodic homage",
    "register collision",
    "thematic transplantation",
    "morphological transformation",
    "transformed imagery",
]
CONNECTION_TYPES: tuple[str, ...] = get_args(ConnectionType)
