"""Draw from the joint model's posterior with NUTS, and check the draws."""

from functools import partial
from typing import Any

import jax
import numpy as np
import numpyro
from numpyro.diagnostics import effective_sample_size, split_gelman_rubin
from numpyro.infer import NUTS, init_to_uniform

from python_udfs.statistics.corpus import Corpus
from python_udfs.statistics.model import Data, joint_model, model_data

numpyro.enable_x64()

WARMUP_STEPS = 400
# Each site's draws, by chain and then by draw.
Chains = dict[str, np.ndarray]


def sample_chain(
    corpus: Corpus, *, misses: bool, false_alarms: bool, draws: int, seed: int, chain: int = 0
) -> dict[str, np.ndarray]:
    """One chain. Corpora of one shape share a compilation."""
    key = jax.random.fold_in(jax.random.PRNGKey(seed), chain)
    sites = _run_chain(key, model_data(corpus, misses, false_alarms), draws)
    return {name: np.asarray(values)[WARMUP_STEPS:].copy() for name, values in sites.items()}


def worst_diagnostics(chains: np.ndarray) -> tuple[float, float]:
    """The largest split R-hat and least effective sample size of a site, on its ranks."""
    flat = chains.reshape(chains.shape[0] * chains.shape[1], -1)
    ranks = flat.argsort(axis=0).argsort(axis=0).reshape(*chains.shape[:2], -1).astype(float)
    # NumPyro's estimate turns negative for draws that alternate, which mix better than chance.
    sizes = effective_sample_size(ranks)
    sizes = np.where(sizes > 0, sizes, len(flat))
    return float(split_gelman_rubin(ranks).max()), float(sizes.min())


@partial(jax.jit, static_argnames="draws")
def _run_chain(key: jax.Array, data: Data, draws: int) -> dict[str, jax.Array]:
    # MCMC.run would compile again for each chain and each fit.
    kernel = NUTS(joint_model, target_accept_prob=0.9, init_strategy=init_to_uniform(radius=1))
    first = kernel.init(key, WARMUP_STEPS, model_args=(data,), model_kwargs={})
    constrain = kernel.postprocess_fn((data,), {})

    def step(state: Any, _: None) -> tuple[Any, dict[str, jax.Array]]:
        state = kernel.sample(state, (data,), {})
        sites = {k: v for k, v in constrain(state.z).items() if not k.endswith("_offsets")}
        return state, sites | {"diverging": state.diverging, "steps": state.num_steps}

    return jax.lax.scan(step, first, length=WARMUP_STEPS + draws)[1]
