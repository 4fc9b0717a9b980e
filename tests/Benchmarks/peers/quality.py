"""quality.py REAL HOLDOUT SIMULATED: seconds for the three costly figures of a comparison of numeric tables.

They are the detection AUC, the closer share and the membership AUC. Distances are measured for 1,000 rows a table,
to keep the benchmark short. Compare-SyntheticData measures at least three times as many.
"""
import sys
import time

import numpy as np
import pandas as pd
from scipy.spatial.distance import cdist
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.metrics import roc_auc_score
from sklearn.model_selection import cross_val_score

MEASURED_ROWS = 1000


def distances_to(table: np.ndarray, rows: np.ndarray) -> np.ndarray:
    parts = np.array_split(rows[:MEASURED_ROWS], 2)
    return np.hstack([cdist(part, table, "cityblock").min(axis=1) for part in parts])


def labels(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return np.repeat([0, 1], [len(first), len(second)])


start = time.perf_counter()
tables = [pd.read_csv(path).to_numpy() for path in sys.argv[1:4]]
real, holdout, simulated = (table / np.ptp(tables[0], axis=0) for table in tables)

trees = HistGradientBoostingClassifier(random_state=1)
both = np.vstack([holdout, simulated])
detection = cross_val_score(trees, both, labels(holdout, simulated), cv=3, scoring="roc_auc").mean()
closer = np.mean(distances_to(real, simulated) < distances_to(holdout, simulated))
used, unused = distances_to(simulated, real), distances_to(simulated, holdout)
membership = roc_auc_score(labels(used, unused), np.hstack([used, unused]))
print("seconds", time.perf_counter() - start)
