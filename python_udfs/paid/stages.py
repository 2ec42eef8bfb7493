"""The stages of the judges, and the model and reply length that the settings give a stage."""

from python_udfs.paid.prices import Price
from python_udfs.settings import Settings

TRACK_STAGES = {
    "cascade": ("screen", "analysis"),
    "register": ("register", "confirm", "triage"),
    "long_context": ("long_context",),
}


def model_setting(settings: Settings, stage: str) -> str:
    """The name of the setting that chooses this stage's models."""
    is_of_a_judge = any(stage in stages for stages in TRACK_STAGES.values())
    return "judge_model" if is_of_a_judge and settings["judge_model"] else f"{stage}_model"


def stage_models(settings: Settings, stage: str) -> list[str]:
    return settings[model_setting(settings, stage)]


def reply_cap(settings: Settings, stage: str, price: Price) -> int:
    """A small model keeps half its window for the prompt."""
    return min(settings[f"{stage}_max_tokens"], price.context_tokens // 2)
