"""HiGHS's side of the benchmarks that read files: `file_peers.py FUNCTION FOLDER`."""

import os
import sys
import time
from pathlib import Path
from typing import Any

import highspy
import numpy as np
from scipy import sparse

Figures = dict[str, float]


def _read(file: Path) -> tuple[float, Any]:
    solver: Any = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    start = time.perf_counter()
    solver.readModel(str(file))
    return time.perf_counter() - start, solver


def highs_read() -> Figures:
    """The best of three readings; at our point, f and the sum of the squared distances."""
    folder = Path(sys.argv[2])
    readings = [_read(next(folder.glob("file.*"))) for _ in range(3)]
    lp = readings[0][1].getLp()
    entries = (lp.a_matrix_.value_, lp.a_matrix_.index_, lp.a_matrix_.start_)
    a = sparse.csc_matrix(entries, shape=(lp.num_row_, lp.num_col_))
    x = np.fromfile(folder / "x", dtype=">f8")[1:].astype(float)
    rows = (a @ x - np.clip(a @ x, lp.row_lower_, lp.row_upper_)) / sparse.linalg.norm(a, axis=1)
    bounds = x - np.clip(x, lp.col_lower_, lp.col_upper_)
    return {
        "seconds": min(seconds for seconds, _ in readings),
        "entries": a.nnz,
        "f": x @ lp.col_cost_,
        "squares": rows @ rows + bounds @ bounds,
    }


def highs_solve() -> Figures:
    """Reads and solves each public file once."""
    folder = Path(os.environ["PENALTYLAB_REFERENCE"], "mps")
    start = time.perf_counter()
    for line in (folder / "answers.tsv").read_text().splitlines()[1:]:
        _read(folder / line.split("\t")[0])[1].run()
    return {"seconds": time.perf_counter() - start}


if __name__ == "__main__":
    for key, figure in globals()[sys.argv[1]]().items():
        print(key, float(figure))
