"""The joint model, in NumPyro. docs/statistics.md gives it in words, with its assumptions."""

import math
from typing import Any

import jax.numpy as jnp
import numpy as np
import numpyro
from jax import Array
from jax.nn import log_sigmoid, sigmoid
from numpyro import distributions as dist

from python_udfs.statistics.corpus import TIERS, Corpus
from python_udfs.statistics.design import design_matrix

Data = dict[str, Any]
_TYPICAL_SPREAD = 0.5  # of log rates, between works and between authors


def model_data(corpus: Corpus, misses: bool, false_alarms: bool) -> Data:
    """The model's input. Its two switches are data, so that all fits share one compilation."""
    works = len(corpus.work_ids)
    is_studied = ~corpus.is_control
    has_tier = np.column_stack([np.ones((works, 2), dtype=bool), corpus.is_scanned])
    evidence = corpus.findings.sum(axis=1) * is_studied * _TYPICAL_SPREAD**2
    return {
        "misses": np.array(misses),
        "false_alarms": np.array(false_alarms),
        "exposure": corpus.exposure,
        "is_studied": is_studied,
        "is_counted": has_tier & (is_studied | false_alarms)[:, None],
        "author": corpus.author,
        "authors": np.zeros(corpus.author.max() + 1),
        "covariates": design_matrix(corpus.covariates, works),
        "strata": design_matrix(corpus.strata, works),
        "findings": corpus.findings,
        "accepted": corpus.accepted,
        "reviewed": corpus.accepted + corpus.rejected,
        "attested": corpus.attested,
        "found": corpus.found,
        "centring": evidence / (1 + evidence),
    }


def joint_model(data: Data) -> None:
    is_studied = data["is_studied"]
    sensitivity_logit = _sensitivity_logit(data)
    log_sensitivity = jnp.where(data["misses"], log_sigmoid(sensitivity_logit), 0.0)
    log_rate = _log_rate(data, log_sensitivity)
    log_true = log_rate[:, None] + _log_tier_shares(data, sensitivity_logit, log_sensitivity)
    log_false = _log_false_alarm_rate(data)

    true_rate = jnp.exp(log_true) * is_studied[:, None]
    false_rate = jnp.exp(log_false) * data["false_alarms"]
    # The floor keeps the gradient finite in cells that are masked out.
    expected = data["exposure"][:, None] * (true_rate + false_rate) + 1e-12
    findings = dist.Poisson(expected).mask(data["is_counted"])
    reviews = dist.BinomialLogits(log_true - log_false, data["reviewed"])
    references = dist.BinomialLogits(sensitivity_logit, data["attested"])
    is_reviewable = is_studied[:, None] & data["false_alarms"]
    numpyro.sample("findings", findings, obs=data["findings"])
    numpyro.sample("accepted", reviews.mask(is_reviewable), obs=data["accepted"])
    numpyro.sample("found", references.mask(is_studied & data["misses"]), obs=data["found"])

    numpyro.deterministic("rate", jnp.exp(log_rate))
    numpyro.deterministic("sensitivity", sigmoid(sensitivity_logit))
    numpyro.deterministic("precision", sigmoid(log_true - log_false))
    numpyro.deterministic("false_alarm_rate", false_rate[:, :2].sum(axis=1))
    numpyro.deterministic("scan_rate", (true_rate + false_rate)[:, 2])


def _log_rate(data: Data, log_sensitivity: Array) -> Array:
    """The substantive part: allusions per 10,000 words, works within authors."""
    baseline = math.log(3) + _normal("baseline", 2.0)
    effects = _normal("effects", 1.5, data["covariates"].shape[1])
    spread_prior = dist.LogNormal(math.log(_TYPICAL_SPREAD), 0.6)
    author_spread = numpyro.sample("author_spread", spread_prior)
    work_spread = numpyro.sample("work_spread", spread_prior)
    authors = author_spread * _normal("author_offsets", 1.0, len(data["authors"]))
    numpyro.deterministic("typical_rate", jnp.exp(baseline))

    # The offset of an author with one work cannot be told from the work's, so they are summed.
    is_alone = data["author"] == 0
    spread = jnp.where(is_alone, jnp.hypot(author_spread, work_spread), work_spread)
    mean = baseline + data["covariates"] @ effects + jnp.where(is_alone, 0, authors[data["author"]])

    # Counts pin down the detected rate, so the sampler moves in that, centred as far as each
    # work has findings (Gorinova, Moore and Hoffman 2020). The posterior is the same.
    centring = data["centring"]
    centre = centring * (mean + log_sensitivity)
    detected = numpyro.sample("work_offsets", dist.Normal(centre, spread**centring))
    return mean + spread ** (1 - centring) * (detected - centre)


def _sensitivity_logit(data: Data) -> Array:
    by_stratum = _normal("sensitivity_by_stratum", 1.5, data["strata"].shape[1])
    mean = _normal("sensitivity_baseline", 1.5) + data["strata"] @ by_stratum
    return mean + _work_offsets("sensitivity", data)


def _log_false_alarm_rate(data: Data) -> Array:
    by_tier = math.log(0.3) + _normal("false_alarms_by_tier", 1.5, len(TIERS))
    by_stratum = _normal("false_alarms_by_stratum", 1.0, data["strata"].shape[1])
    by_work = data["strata"] @ by_stratum + _work_offsets("false_alarm", data)
    return by_work[:, None] + by_tier


def _log_tier_shares(data: Data, sensitivity_logit: Array, log_sensitivity: Array) -> Array:
    """The share of a work's allusions that each tier finds."""
    strong = _normal("strong_share", 1.5) + _work_offsets("strong_share", data)
    scan_recovery = log_sigmoid(1 + _normal("scan_recovery", 1.0))
    return jnp.column_stack(
        [
            log_sensitivity + log_sigmoid(strong),
            log_sensitivity + log_sigmoid(-strong),
            log_sigmoid(-sensitivity_logit) + scan_recovery,
        ]
    )


def _work_offsets(name: str, data: Data) -> Array:
    spread = numpyro.sample(f"{name}_spread", dist.HalfNormal(0.5))
    return spread * _normal(f"{name}_offsets", 1.0, len(data["exposure"]))


def _normal(name: str, scale: float, *shape: int) -> Array:
    if 0 in shape:
        return jnp.zeros(shape)
    return jnp.asarray(numpyro.sample(name, dist.Normal(0.0, scale).expand(shape)))
