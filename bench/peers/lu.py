"""Times SciPy's dense LU, which is OpenBLAS's zgetrf, on the matrix that `npm run bench -- exterior` writes.

Usage: python3 bench/peers/lu.py <matrix file>

The file holds a square complex matrix by columns, as pairs of little-endian doubles. Prints the median processor time
in milliseconds.
"""

import math
import sys
import time

import numpy as np
from scipy.linalg import lu_factor

REPEATS = 3

if __name__ == "__main__":
    entries = np.fromfile(sys.argv[1], "<c16")
    matrix = entries.reshape((math.isqrt(entries.size), -1), order="F")
    times = []
    for _ in range(REPEATS):
        copy = matrix.copy(order="F")
        start = time.process_time()
        lu_factor(copy, overwrite_a=True, check_finite=False)
        times.append(1000 * (time.process_time() - start))
    print(np.median(times))
