"""Times a million rows of ten mixed columns, made from correlated normals with SciPy's quantile functions."""
import timeit

import numpy as np
from scipy import special, stats

MARGINALS = [
    stats.norm(), stats.lognorm(0.5), stats.uniform(), stats.expon(), stats.gamma(2),
    stats.beta(2, 5), stats.weibull_min(1.5), stats.poisson(3), stats.binom(10, 0.3), stats.bernoulli(0.2),
]


def mixed_columns() -> list[np.ndarray]:
    size = len(MARGINALS)
    factor = np.linalg.cholesky(0.4 + 0.6 * np.eye(size))
    normals = factor @ np.random.default_rng(1).standard_normal((size, 1_000_000))
    return [marginal.ppf(shares) for marginal, shares in zip(MARGINALS, special.ndtr(normals))]


# One run takes seconds, so it needs no warming up.
print("mixed", timeit.timeit(mixed_columns, number=1))
