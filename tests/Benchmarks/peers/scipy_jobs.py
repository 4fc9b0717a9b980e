"""Times the named jobs in SciPy and NumPy: a line for each, with the best of a few runs in seconds."""
import sys
import timeit

import numpy as np
from scipy import spatial, stats

generator = np.random.default_rng(1)
table = generator.standard_normal((100_000, 5))
DRAWS = 1_000_000


def neighbors(size: int = 5) -> np.ndarray:
    _, nearest = spatial.cKDTree(table).query(table, k=size, workers=-1)
    groups = table[nearest[generator.integers(0, len(table), DRAWS)]]
    centres = groups.mean(axis=1, keepdims=True)
    reach = np.sqrt(3 * (size - 1)) / size
    shares = generator.uniform(1 / size - reach, 1 / size + reach, (DRAWS, size))
    return centres[:, 0] + np.einsum("ik,ikj->ij", shares, groups - centres)


def kernel() -> np.ndarray:
    return stats.gaussian_kde(table.T).resample(DRAWS, seed=generator)


def median() -> object:
    return stats.bootstrap([table[:10_000, 0]], np.median, n_resamples=1000, method="percentile")


for name in sys.argv[1:]:
    print(name, min(timeit.repeat(globals()[name], number=1, repeat=8)))
