"""The peers' side of a benchmark: `peers.py FUNCTION FOLDER`, in their own environment.

Each reads the inputs that our side left in the folder, times building and solving, and compares.
"""

import gzip
import os
import sys
import time
import warnings
from collections.abc import Callable
from itertools import combinations
from pathlib import Path
from typing import Any

import cvxpy as cp
import numpy as np
import piqp
from scipy import optimize, sparse, special
from sklearn.linear_model import LogisticRegression

Array = Any
Figures = dict[str, float]


def _load(name: str) -> Array:
    numbers = np.fromfile(Path(sys.argv[2], name), dtype=">f8").astype(float)
    return numbers[1:] if numbers[0] == 1 else numbers[1:].reshape(int(numbers[0]), -1)


def _timed(work: Callable[[], Array]) -> tuple[float, Array]:
    """The best of three calls; of one, if that is long enough to have warmed itself up."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 8:
        start = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - start)
    return min(times), answer


def _compared(work: Callable[[], Array], objective: Callable[[Array], Array]) -> Figures:
    seconds, theirs = _timed(work)
    ours = _load("x")
    gap = np.abs(objective(theirs) - objective(ours)) / np.maximum(1, np.abs(objective(ours)))
    return {"seconds": seconds, "gap": np.max(gap), "distance": np.max(np.abs(theirs - ours))}


class _Logistic:
    """Mean logistic loss with ℓ = 1/n, under unit rows: equalities, and then inequalities."""

    def __init__(self) -> None:
        labels = _load("labels")
        signed = _load("samples") * np.where(labels == labels.max(), 1, -1)[:, None]
        self.signed = sparse.csr_matrix(signed) if np.mean(signed != 0) < 0.4 else signed
        self.n, self.d = signed.shape
        self.a, self.lo, self.hi = _load("a"), _load("lo"), _load("hi")
        self.equal = self.lo == self.hi

    def value(self, x: Array) -> Array:
        return (np.logaddexp(0, -(self.signed @ x)).sum() + x @ x / 2) / self.n

    def penalized(self, x: Array, weight: float) -> tuple[Array, Array]:
        excess = self.a @ x - np.clip(self.a @ x, self.lo, self.hi)
        scale = weight / len(excess)
        gradient = (x - self.signed.T @ special.expit(-(self.signed @ x))) / self.n
        return self.value(x) + scale * excess @ excess / 2, gradient + scale * self.a.T @ excess

    def along_path(self, points: Array) -> Array:
        pairs = zip(points, _load("lambdas"), strict=True)
        return np.array([self.penalized(x, weight)[0] for x, weight in pairs])

    def modelled(self) -> tuple[Any, Any, Any, Any]:
        """The variable, the loss, and the excesses of the equalities and the inequalities."""
        x = cp.Variable(self.d)
        loss = (cp.sum(cp.logistic(-(self.signed @ x))) + cp.sum_squares(x) / 2) / self.n
        on, under = (self.a[rows] @ x - self.hi[rows] for rows in (self.equal, ~self.equal))
        return x, loss, on, under


def cvxpy_logistic() -> Figures:
    problem = _Logistic()

    def solve() -> Array:
        x, loss, on, under = problem.modelled()
        cp.Problem(cp.Minimize(loss), [on == 0, under <= 0]).solve(solver=cp.CLARABEL)
        return x.value

    return _compared(solve, problem.value)


def cvxpy_sweep() -> Figures:
    problem = _Logistic()

    def solve() -> Array:
        x, loss, on, under = problem.modelled()
        weight = cp.Parameter(nonneg=True)  # so that the model is compiled only once
        penalty = (cp.sum_squares(on) + cp.sum_squares(cp.pos(under))) / (2 * len(problem.hi))
        model = cp.Problem(cp.Minimize(loss + weight * penalty))
        points = []
        for value in _load("lambdas"):
            weight.value = value
            model.solve(solver=cp.CLARABEL)
            points.append(x.value)
        return np.array(points)

    return _compared(solve, problem.along_path)


def scipy_sweep() -> Figures:
    problem = _Logistic()
    options = {"ftol": 1e-14, "gtol": 1e-10}  # its defaults stop far from the minimiser

    def solve() -> Array:
        points = [np.zeros(problem.d)]
        for weight in _load("lambdas"):
            found = optimize.minimize(
                problem.penalized, points[-1], (weight,), "L-BFGS-B", jac=True, options=options
            )
            points.append(found.x)
        return np.array(points[1:])

    return _compared(solve, problem.along_path)


def _piqp_projection(solver: Callable[[], Any], identity: Array, a: Array, b: Array) -> Figures:
    c = _load("c")

    def solve() -> Array:
        instance = solver()
        instance.setup(identity, -c, G=a, h_u=b)
        instance.solve()
        return instance.result.x.copy()

    return _compared(solve, lambda x: (x - c) @ (x - c) / 2)


def piqp_projection() -> Figures:
    a = np.asfortranarray(_load("a"))
    return _piqp_projection(piqp.DenseSolver, np.eye(a.shape[1], order="F"), a, _load("b"))


def piqp_application() -> Figures:
    """Equations and bounds go in as such, and dense rows to the dense solver."""
    c, lo, hi, values, lengths = map(_load, ("c", "lo", "hi", "values", "lengths"))
    linear, d = _load("linear")[0] == 1, len(c)
    arguments: dict[str, Array]
    if len(lengths) == 0:
        solver, hessian = piqp.DenseSolver, np.eye(d, order="F")
        arguments = {"G": np.asfortranarray(values.reshape(-1, d)), "h_l": lo, "h_u": hi}
    else:
        solver, hessian = piqp.SparseSolver, sparse.identity(d, format="csc")
        starts = np.concatenate([[0], np.cumsum(lengths)]).astype(int)
        a = sparse.csr_matrix((values, _load("columns").astype(int), starts), (len(lo), d))
        equal, bound = lo == hi, (lengths == 1) & (lo != hi)
        rest = ~equal & ~bound
        x_l, x_u = np.full(d, -np.inf), np.full(d, np.inf)
        x_l[a[bound].indices], x_u[a[bound].indices] = lo[bound], hi[bound]
        arguments = {"A": a[equal].tocsc(), "b": hi[equal], "x_l": x_l, "x_u": x_u}
        arguments |= {"G": a[rest].tocsc(), "h_l": lo[rest], "h_u": hi[rest]}

    def solve() -> Array:
        instance = solver()
        instance.setup(hessian * (not linear), c if linear else -c, **arguments)
        instance.solve()
        return instance.result.x.copy()

    return _compared(solve, lambda x: c @ x if linear else (x - c) @ (x - c) / 2)


def _square(distances: Array) -> Array:
    points = round((1 + (1 + 8 * len(distances)) ** 0.5) / 2)
    matrix = np.zeros((points, points), dtype=distances.dtype)
    matrix[np.triu_indices(points, 1)] = distances
    return matrix + matrix.T


def piqp_metric() -> Figures:
    count = len(_load("c"))
    index = _square(np.arange(count))
    i, j, k = np.array(list(combinations(range(len(index)), 3))).T
    columns = np.repeat(np.stack([index[i, j], index[i, k], index[j, k]], axis=1), 3, axis=0)
    values = np.tile(2 * np.eye(3) - 1, (len(i), 1))
    starts = np.arange(0, values.size + 1, 3)
    a = sparse.csr_matrix((values.ravel(), columns.ravel(), starts)).tocsc()
    identity = sparse.identity(count, format="csc")
    return _piqp_projection(piqp.SparseSolver, identity, a, np.zeros(a.shape[0]))


def numpy_triangles() -> Figures:
    """No peer can hold so many rows, so our answer is only checked against them all."""
    d = _square(_load("x"))
    return {"violation": max(np.max(d - via[:, None] - via) for via in d)}


def sklearn_saga() -> Figures:
    samples, labels, epochs = sparse.csr_matrix(_load("samples")), _load("labels"), 20
    model = LogisticRegression(solver="saga", fit_intercept=False, tol=0, max_iter=epochs)
    seconds, _ = _timed(lambda: model.fit(samples, labels))
    return {"seconds": seconds / (model.n_iter_[0] * len(labels))}


def _piqp_program(file: Path) -> tuple[bool, float]:
    numbers = np.array(gzip.decompress(file.read_bytes()).split(), dtype=float)
    d, m, entries, _ = numbers[:4].astype(int)
    c, lo, hi, triples = np.split(numbers[5:], np.cumsum([d, m, m]))
    q, a = (
        sparse.csc_matrix((part[:, 2], part[:, :2].astype(int).T), shape=(rows, d))
        for part, rows in zip(np.split(triples.reshape(-1, 3), [entries]), (d, m), strict=True)
    )
    equal = lo == hi
    start = time.perf_counter()
    solver = piqp.SparseSolver()
    solver.setup(q, c, A=a[equal], b=hi[equal], G=a[~equal], h_l=lo[~equal], h_u=hi[~equal])
    converged = solver.solve() == piqp.PIQP_SOLVED
    seconds = time.perf_counter() - start
    x, minimum = solver.result.x, numbers[4]
    error = abs(x @ (q @ x) / 2 + c @ x - minimum)
    return converged and error <= 1e-6 * max(1, abs(minimum)), seconds


def piqp_programs() -> Figures:
    files = sorted(Path(os.environ["PENALTYLAB_REFERENCE"], "qp").glob("*.txt.gz"))
    solved, seconds = np.sum([_piqp_program(file) for file in files], axis=0)
    return {"solved": solved, "seconds": seconds}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for key, figure in globals()[sys.argv[1]]().items():
        print(key, float(figure))
