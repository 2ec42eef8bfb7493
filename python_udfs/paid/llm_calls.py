"""Turn a request to an LLM into a call: its key, its size, and the check of its reply."""

import json
from dataclasses import replace

from pydantic import BaseModel

from python_udfs.paid import providers
from python_udfs.paid.calls import Call, Reply, Request, key_of
from python_udfs.paid.prices import Price
from python_udfs.paid.prompt_text import likely_tokens, most_tokens
from python_udfs.paid.reply_schemas import json_schema, read_reply

# Providers add role markers, and their own instructions on keeping to a schema.
_MOST_HIDDEN_TOKENS = 1000


def llm_call(
    clients: providers.Clients,
    stage: str,
    model: str,
    price: Price,
    request: Request,
    reply_schema: type[BaseModel],
    max_tokens: int,
) -> Call:
    schema = json_schema(reply_schema)
    parameters = providers.parameters(model, max_tokens)
    prompt = (request.instructions, request.material, json.dumps(schema, separators=(",", ":")))

    def send() -> Reply:
        reply = clients.complete(model, request, schema, max_tokens, parameters)
        if reply.problem:
            return reply
        try:
            read_reply(reply.text, reply_schema)
        except ValueError as error:
            return replace(reply, problem="malformed", detail=str(error))
        return reply

    return Call(
        # The cap is left out: a reply that ended within it is as good under another, and
        # raising it to mend a few truncated replies must not buy all the others again.
        reply_key=key_of(model, request.instructions, request.material, schema, parameters),
        stage=stage,
        model=model,
        send=send,
        work_id=request.work_id,
        likely_input_tokens=sum(map(likely_tokens, prompt)),
        most_input_tokens=int(
            min(sum(map(most_tokens, prompt)) + _MOST_HIDDEN_TOKENS, price.most_billed_tokens)
        ),
        max_tokens=max_tokens,
    )


def too_long_for(price: Price, call: Call) -> str | None:
    """Why a call would overflow its model's window. Some servers would cut it in silence."""
    if call.likely_input_tokens + call.max_tokens <= price.context_tokens:
        return None
    return (
        f"about {call.likely_input_tokens:,} tokens and a reply of {call.max_tokens:,} "
        f"do not fit a window of {price.context_tokens:,}"
    )
