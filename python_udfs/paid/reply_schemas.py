"""Tell a model the shape of its reply, and check the reply against it."""

import re
from functools import cache
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

SchemaT = TypeVar("SchemaT", bound=BaseModel)

# What all the providers accept. Bounds are still checked here, when the reply is read.
_KEYWORDS = ("type", "enum", "description")
_WRAPPING = re.compile(r"\A\s*(<think>.*?</think>\s*)?(```(json)?)?|```\s*\Z", re.DOTALL)


@cache
def json_schema(reply_schema: type[BaseModel]) -> dict[str, Any]:
    """Flat and bare. It is part of a reply's key, so it must outlast pydantic's versions."""
    schema = reply_schema.model_json_schema()
    definitions = schema.get("$defs", {})

    def bare(node: dict[str, Any]) -> dict[str, Any]:
        if "$ref" in node:
            return bare(definitions[node["$ref"].rpartition("/")[2]])
        if "properties" in node:
            return {
                "type": "object",
                "properties": {name: bare(part) for name, part in node["properties"].items()},
                "required": list(node["properties"]),
                "additionalProperties": False,
            }
        kept = {keyword: node[keyword] for keyword in _KEYWORDS if keyword in node}
        if "items" in node:
            kept["items"] = bare(node["items"])
        if "anyOf" in node:
            kept["anyOf"] = [bare(option) for option in node["anyOf"]]
        return kept

    return bare(schema)


def read_reply(text: str, reply_schema: type[SchemaT]) -> SchemaT:
    """Raises ValueError. Local models often wrap their JSON in thoughts or a code fence."""
    try:
        return reply_schema.model_validate_json(_WRAPPING.sub("", text))
    except ValidationError as error:
        first = error.errors(include_url=False)[0]
        place = ".".join(map(str, first["loc"])) or "the reply"
        raise ValueError(f"{place}: {first['msg']}") from None
