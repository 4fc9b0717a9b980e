"""donor_trees.py TABLE OUT: sequential donor trees on scikit-learn, from file to file. Prints the seconds taken."""
import sys
import time

import numpy as np
import pandas as pd
from sklearn.tree import DecisionTreeRegressor

TREES, GROWING_SHARE, LEAF_SIZE = 4, 0.6, 10
rng = np.random.default_rng(1)


def indicators(cells, is_category):
    """Yes-or-no columns that describe a column's whole distribution."""
    common = pd.Series(cells).value_counts(normalize=True)
    if is_category:
        return (cells[:, None] == common.index[:60].to_numpy()).astype(float)
    quantiles = np.unique(np.quantile(cells, np.linspace(0, 1, 49)[1:-1]))
    below = (cells[:, None] <= quantiles) * 2 / np.sqrt(len(quantiles))
    return np.hstack([below, cells[:, None] == common.index[common > 0.02].to_numpy()])


def level_scores(codes, answers):
    """Each level's place on the two main axes of its mean answers."""
    by_level = pd.DataFrame(answers - answers.mean(axis=0)).groupby(codes)
    sizes = by_level.size().to_numpy()[:, None]
    means = by_level.sum().to_numpy() / (sizes + 5)
    axes = np.linalg.svd(means * np.sqrt(sizes), full_matrices=False)[2]
    return means @ axes[: min(2, len(sizes) - 1)].T


def choose_donors(real_features, new_features, answers):
    rows = len(real_features)
    donors = np.empty(rows, int)
    for share in np.array_split(rng.permutation(rows), TREES):
        grown_on = rng.permutation(rows)[: int(GROWING_SHARE * rows)]
        tree = DecisionTreeRegressor(min_samples_leaf=LEAF_SIZE).fit(real_features[grown_on], answers[grown_on])
        leaves = tree.apply(real_features)
        sizes = np.bincount(leaves)
        reached = tree.apply(new_features[share])
        donors[share] = np.argsort(leaves)[np.cumsum(sizes)[reached] - 1 - rng.integers(sizes[reached])]
    return donors


def simulate(table):
    names = table.nunique().sort_values(ascending=False, kind="stable").index
    categories = set(table.select_dtypes(exclude="number"))
    real = {name: pd.factorize(table[name])[0] if name in categories else table[name].to_numpy() for name in names}
    donors = {names[0]: rng.integers(len(table), size=len(table))}
    for name in names[1:]:
        answers = indicators(real[name], name in categories)
        features = {
            earlier: level_scores(real[earlier], answers)[real[earlier]] if earlier in categories else real[earlier]
            for earlier in donors
        }
        real_features = np.column_stack(list(features.values()))
        new_features = np.column_stack([features[earlier][donors[earlier]] for earlier in donors])
        donors[name] = choose_donors(real_features, new_features, answers)
    return pd.DataFrame({name: table[name].to_numpy()[donors[name]] for name in table})


start = time.perf_counter()
simulate(pd.read_csv(sys.argv[1])).to_csv(sys.argv[2], index=False)
print("seconds", time.perf_counter() - start)
