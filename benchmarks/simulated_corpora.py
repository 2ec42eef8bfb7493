"""Corpora with known truth, drawn allusion by allusion and not from the model's own priors."""

from dataclasses import dataclass, replace

import numpy as np

from python_udfs.statistics.corpus import TIERS, Corpus, read_corpus
from python_udfs.statistics.information import RESEARCH_YIELD, Step

AUTHORS, WORKS_EACH, CONTROLS = 20, 2, 3
TREND = 1.04  # the true rate ratio per decade
SERMONIC = 1.5  # the true rate ratio of one genre to the other
SCAN_RECOVERY = 0.7


@dataclass(frozen=True)
class Scenario:
    covariates: tuple[str, ...] = ("year", "genre")
    controls: int = CONTROLS
    false_alarms: float = 0.6  # per 10,000 words, in 1900
    noted_share: float = 0.15  # of allusions, in the works that have been studied
    reviewed_share: float = 0.15
    easy_first: float = 1.0  # how much likelier scholars are to note what the tool can find


@dataclass(frozen=True)
class Simulation:
    corpus: Corpus
    rate: np.ndarray
    sensitivity: np.ndarray
    real: np.ndarray  # true findings by work and tier; under `scan`, what a scan would add
    false: np.ndarray
    missed: np.ndarray


def simulate(scenario: Scenario, seed: int) -> Simulation:
    """Allusion rises from 1800 to 2000, while recall falls from about 85% to about 15%."""
    random = np.random.default_rng(seed)
    author = np.repeat(np.arange(AUTHORS), WORKS_EACH)
    author = np.append(author, AUTHORS + np.arange(scenario.controls))
    works, is_control = len(author), author >= AUTHORS
    year = (random.uniform(1800, 2000, works)[author] + random.normal(0, 8, works)).round()
    decades = (year - 1900) / 10
    is_sermonic = np.arange(works) % 3 == 0
    words = random.lognormal(np.log(90_000), 0.6, works).round()

    def scatter(shape: float) -> np.ndarray:
        return random.gamma(shape, 1 / shape, works)

    rate = 5 * TREND**decades * SERMONIC**is_sermonic * scatter(12)[author] * scatter(12)
    sensitivity = 1 / (1 + np.exp(0.175 * decades + random.normal(0, 0.3, works)))
    allusions = random.poisson(rate * words / 10_000 * ~is_control)
    detected = random.binomial(allusions, sensitivity)
    missed = allusions - detected
    strong = random.binomial(detected, random.beta(12, 12, works))
    real = np.column_stack([strong, detected - strong, random.binomial(missed, SCAN_RECOVERY)])
    # Older prose sounds more like the Bible by chance.
    false_rate = scenario.false_alarms * 0.96**decades * scatter(6)
    false = random.poisson(np.outer(false_rate * words / 10_000, [0.15, 0.85, 0.5]))

    noted = scenario.noted_share * (random.random(works) < 0.6)
    found = random.binomial(detected, noted)
    attested = found + random.binomial(missed, noted / scenario.easy_first)
    # Reviewers favour Strong findings.
    reviewed = scenario.reviewed_share * np.array([1.5, 0.75, 0])
    accepted, rejected = random.binomial(real, reviewed), random.binomial(false, reviewed)
    findings = (real + false) * [1, 1, 0]
    unreviewed = findings - accepted - rejected

    rows = [
        {
            "work_id": f"work-{w}",
            "author": f"author-{author[w]}",
            "year": year[w],
            "attributes": {
                "genre": "sermonic" if is_sermonic[w] else "plain",
                "negative_control": "yes" if is_control[w] else "no",
            },
            "word_count": words[w],
            "is_scanned_in_full": False,
            "attested": attested[w],
            "found": found[w],
            "references_by_type": [],
            "fitted_references": 0,
        }
        | {
            tier: {
                "findings": findings[w, t],
                "accepted": accepted[w, t],
                "rejected": rejected[w, t],
                "to_review": unreviewed[w, t],
                "to_look_up": unreviewed[w, t],
            }
            for t, tier in enumerate(TIERS)
        }
        for w in range(works)
    ]
    corpus = read_corpus(rows, scenario.covariates, [])
    return Simulation(corpus, rate, sensitivity, real, false, missed)


def after_steps(simulation: Simulation, steps: list[Step], seed: int) -> Corpus:
    """The corpus once the steps are taken. A look-up ends in a verdict, as the docs ask."""
    random = np.random.default_rng(seed)
    before = simulation.corpus
    findings, is_scanned = before.findings.copy(), before.is_scanned.copy()
    attested, found = before.attested.copy(), before.found.copy()
    verdicts = np.zeros_like(findings)
    for action, work, tier, _, _ in steps:
        if tier:
            verdicts[work, TIERS.index(tier)] += 1
        elif action == "scan in full":
            is_scanned[work] = True
            findings[work, 2] = simulation.real[work, 2] + simulation.false[work, 2]
        else:
            hits = simulation.real[work, :2].sum() - found[work]
            misses = simulation.missed[work] - (attested[work] - found[work])
            noted = min(RESEARCH_YIELD, hits + misses)
            attested[work] += noted
            found[work] += random.hypergeometric(hits, misses, noted)
    verdicts = np.minimum(verdicts, before.to_review)
    accepted = random.hypergeometric(
        simulation.real - before.accepted, simulation.false - before.rejected, verdicts
    )
    return replace(
        before,
        findings=findings,
        is_scanned=is_scanned,
        attested=attested,
        found=found,
        accepted=before.accepted + accepted,
        rejected=before.rejected + verdicts - accepted,
    )
