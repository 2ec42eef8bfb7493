"""Find what would stop a paid run, before any of it is built or sent."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from urllib.parse import urlsplit

from python_udfs.errors import AlludeError
from python_udfs.paid import providers
from python_udfs.paid.estimates import estimate_file
from python_udfs.paid.prices import Price, PriceList
from python_udfs.paid.stages import TRACK_STAGES, model_setting, stage_models
from python_udfs.settings import Settings
from python_udfs.store import open_store
from python_udfs.study import Study


def check_paid_settings(study: Study, settings: Settings) -> None:
    for judge in settings["judges"]:
        check_stages(study, settings, TRACK_STAGES[judge])
    if settings["literature"] == "compile":
        check_stages(study, settings, ["literature"])
    if settings["embedder"] == "voyage":
        models = [f"voyage/{settings['voyage_sense_model']}"]
        if settings["method"] == "paper":
            models.append(f"voyage/{settings['voyage_context_model']}")
        _check_models(study, settings, models, first=models[:1])


def check_stages(
    study: Study, settings: Settings, stages: Sequence[str], estimate_only: bool = False
) -> None:
    """Check stages that run one after another: their models, prices, budget and keys."""
    for stage in stages:
        for model in stage_models(settings, stage):
            _check_stage_model(study, settings, stage, model)
    if not estimate_only:
        models = [model for stage in stages for model in stage_models(settings, stage)]
        _check_models(study, settings, models, first=stage_models(settings, stages[0]))


def check_budget(settings: Settings, model: str, price: Price) -> None:
    if settings["budget_usd"] is None and not price.is_free:
        raise AlludeError(
            f"{model} costs money, and the study has no budget. See the cost with "
            "`allude estimate` (for a probe, `allude probe --estimate`), then add "
            "`--set budget_usd=DOLLARS`."
        )


def has_pending_calls(study: Study, settings: Settings) -> bool:
    """Would a run with unchanged inputs and settings send anything?"""
    stages = [stage for judge in settings["judges"] for stage in TRACK_STAGES[judge]]
    if settings["literature"] != "none":
        stages += [path.name for path in _pending_dir(study).glob("literature*")]
    return any((_pending_dir(study) / stage).exists() for stage in stages)


def record_pending(study: Study, is_pending: Mapping[str, bool]) -> None:
    for stage, pending in is_pending.items():
        marker = _pending_dir(study) / stage
        if pending:
            marker.parent.mkdir(parents=True, exist_ok=True)
            marker.touch()
        else:
            marker.unlink(missing_ok=True)


def _pending_dir(study: Study) -> Path:
    return study.work_dir / "pending"


def _check_stage_model(study: Study, settings: Settings, stage: str, model: str) -> None:
    provider, _, name = model.partition("/")
    if provider not in providers.LLM_PROVIDERS or not name:
        raise AlludeError(
            f"{model_setting(settings, stage)}: write '{model}' as PROVIDER/MODEL, where the "
            f"provider is one of {', '.join(providers.LLM_PROVIDERS)}."
        )
    if provider == "local":
        _check_url(settings["local_server_url"])
    PriceList(study, settings).of(model)


def _check_url(url: str) -> None:
    try:
        parts = urlsplit(url)
        is_usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_usable = False
    if not is_usable:
        raise AlludeError("local_server_url must be an address such as http://HOST:PORT/v1.")
    if parts.password or parts.query:
        raise AlludeError(
            "local_server_url is recorded with the findings, so it must hold no password or "
            "query. Put the server's key in LOCAL_SERVER_API_KEY."
        )


def _check_models(
    study: Study, settings: Settings, models: Sequence[str], first: Sequence[str]
) -> None:
    prices = PriceList(study, settings)
    priced = {model: prices.of(model) for model in models}
    if estimate_file(study).exists():
        return
    for model, price in priced.items():
        check_budget(settings, model, price)
    # A track that has run may need no key again. If it does, its first call says so.
    with open_store(study) as store:
        has_run = all(
            store.execute(
                "select 1 from calls where model = ? and outcome != 'denied' limit 1", (model,)
            ).fetchall()
            for model in first
        )
    if not has_run:
        for model in models:
            providers.api_key(model)
