"""Times pandas as it writes so many rows of four normals to a path. Prints a word and the seconds."""
import sys
import time

import numpy as np
import pandas as pd

rows, path = int(float(sys.argv[1])), sys.argv[2]
table = pd.DataFrame(np.random.default_rng(1).standard_normal((rows, 4)), columns=list("abcd"))

start = time.perf_counter()
if path.endswith(".xlsx"):
    table.to_excel(path, index=False, engine="openpyxl")
else:
    # Level 6 is ours too; pandas' own default of 9 is slower.
    table.to_csv(path, index=False, compression={"method": "gzip", "compresslevel": 6})
print("written", time.perf_counter() - start)
