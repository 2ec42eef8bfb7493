"""Fit a corpus raw and corrected, check the fits, and say what they could not correct."""

from collections.abc import Iterator

import numpy as np

from python_udfs.progress import progress, raise_if_stopped
from python_udfs.settings import Settings
from python_udfs.statistics.corpus import Corpus
from python_udfs.statistics.information import Draws, possible_steps
from python_udfs.statistics.preflight import COST_SETTINGS
from python_udfs.statistics.sampling import Chains, sample_chain, worst_diagnostics
from python_udfs.statistics.summaries import (
    Record,
    effect_records,
    rate_records,
    stratum_records,
)

CHAINS = 4
MOST_R_HAT, FEWEST_EFFECTIVE_DRAWS = 1.05, 100

# Keyed by whether misses, and false alarms, can be corrected.
_CORRECTIONS = {
    (True, True): ("misses and false alarms", ""),
    (True, False): (
        "misses only",
        "Cannot correct for false alarms, so the corrected rates are too high: review some "
        "findings, or mark a negative_control in works.csv.",
    ),
    (False, True): (
        "false alarms only",
        "Cannot correct for missed allusions, so the corrected rates are too low: add a "
        "reference table.",
    ),
    (False, False): (
        "none",
        "Cannot correct the rates: there are no calibration data. Add a reference table, "
        "review some findings, or mark a negative_control in works.csv.",
    ),
}
_REPORTED_SITES = ("typical_rate", "effects", "author_spread", "work_spread", "rate")


def estimate(corpus: Corpus, settings: Settings) -> Record:
    """The one row of FIT_SCHEMA."""
    possible = (corpus.can_correct_misses, corpus.can_correct_false_alarms)
    fits = {(False, False): "raw"}
    fits.setdefault(possible, "corrected")
    # Planning allows for both kinds of error, most of all for one that is not yet measured.
    fits.setdefault((True, True), "planning")

    draws: dict[tuple[bool, bool], Draws] = {}
    checks: list[Record] = []
    for switches, name in fits.items():
        chains = _sample(corpus, name, switches, settings)
        checks += _check_records(name, switches, chains)
        draws[switches] = {
            site: values.reshape(-1, *values.shape[2:]) for site, values in chains.items()
        }

    corrected = draws[possible] if any(possible) else None
    correction, note = _CORRECTIONS[possible]
    if corpus.fitted_references:
        note += (
            f" allude's scores were fitted on {corpus.fitted_references:,} of the references, "
            "so sensitivity may be overstated."
        )
    if not all(check["is_converged"] for check in checks):
        note += (
            " The sampler has not converged (see convergence_checks), so do not rely on these "
            "figures. Review some findings in the works with the highest raw rates, or raise "
            "statistics_draws."
        )
    return {
        "correction": correction,
        "note": note.strip() or None,
        "rates": list(rate_records(corpus, corrected)),
        "effects": list(effect_records(corpus, draws[False, False], corrected)),
        "strata": list(stratum_records(corpus, corrected)),
        "checks": checks,
        "steps": [
            {
                "action": step.action,
                "work_id": corpus.work_ids[step.work],
                "tier": step.tier,
                "turn": step.turn,
                "information_gain": step.gain,
                "cost": settings[COST_SETTINGS[step.action]],
            }
            for step in possible_steps(corpus, draws[True, True])
        ],
    }


def _sample(corpus: Corpus, name: str, switches: tuple[bool, bool], settings: Settings) -> Chains:
    chains = []
    for chain in progress(range(CHAINS), description=f"Statistics, {name} fit", unit="chains"):
        raise_if_stopped()
        chains.append(
            sample_chain(
                corpus,
                misses=switches[0],
                false_alarms=switches[1],
                draws=settings["statistics_draws"],
                seed=settings["statistics_seed"],
                chain=chain,
            )
        )
    return {site: np.stack([chain.pop(site) for chain in chains]) for site in list(chains[0])}


def _check_records(name: str, switches: tuple[bool, bool], chains: Chains) -> Iterator[Record]:
    divergences = int(chains["diverging"].sum())
    sites = [site for site in _REPORTED_SITES if site in chains]
    sites += [s for s, on in zip(("sensitivity", "false_alarm_rate"), switches, strict=True) if on]
    for site in sites:
        r_hat, effective_draws = worst_diagnostics(chains[site])
        has_mixed = r_hat <= MOST_R_HAT and effective_draws >= FEWEST_EFFECTIVE_DRAWS
        yield {
            "fit": name,
            "parameter": site,
            "r_hat": r_hat,
            "effective_draws": effective_draws,
            "divergences": divergences,
            "is_converged": has_mixed and divergences <= chains["diverging"].size / 100,
        }
