"""The benchmarks, each as the lines of its report."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from bench.runner import Figures, Runner, Skipped

Report = Iterator[str]

# Relative to max(1, |objective|); the peers run at their default tolerances.
AGREEMENT = 1e-6

APPLICATIONS = ("isotonic", "curve", "transport", "surface", "margin", "minimax")

# Beyond 1e7 rows, storing them for the peer takes gigabytes.
LARGEST_EXACT_POWER = 7

# Rows and columns, before either grows tenfold.
FILE_SIZES = {
    "mps": (10_000, 10_000),
    "lp": (10_000, 10_000),
    "csv": (100, 2_000),
    "constraints": (200, 200),
    "xlsx": (200, 200),
    "arff": (200, 200),
}


def _time(seconds: float) -> str:
    return f"{seconds * 1e3:.3g} ms" if seconds < 1 else f"{seconds:.3g} s"


def _ours(figures: Figures) -> str:
    return f"PenaltyLab: {_time(figures['seconds'])} (first call {_time(figures['first'])})"


def _against(runner: Runner, ours: Figures, folder: Path, peer: str, label: str) -> str:
    theirs = runner.peer(peer, folder)
    return (
        f"{label}: {_time(theirs['seconds'])}, {theirs['seconds'] / ours['seconds']:.3g}× ours; "
        f"objectives {runner.verdict(theirs['gap'] <= AGREEMENT)} to {theirs['gap']:.0e}, "
        f"points to {theirs['distance']:.0e}"
    )


def _sweep(runner: Runner) -> Report:
    with runner.ours("sweep", "a1a", 60) as (ours, folder):
        yield _ours(ours) + ", all six quantities at 40 values of λ"
        yield _against(runner, ours, folder, "cvxpy_sweep", "CVXPY + Clarabel, x_λ alone")
        yield _against(runner, ours, folder, "scipy_sweep", "SciPy L-BFGS-B, x_λ alone")


def _logistic(data: str, sets: int, runner: Runner) -> Report:
    with runner.ours("logistic", data, sets) as (ours, folder):
        yield _ours(ours)
        yield _against(runner, ours, folder, "cvxpy_logistic", "CVXPY + Clarabel")


def _projection(sets: int, runner: Runner) -> Report:
    with runner.ours("projection", sets) as (ours, folder):
        yield _ours(ours)
        solve, plain = ours["solve_seconds"], ours["pass_seconds"]
        yield f"the solve alone: {_time(solve)}, or {solve / plain:.1f} plain passes"
        yield _against(runner, ours, folder, "piqp_projection", "PIQP")


def _metric(runner: Runner) -> Report:
    with runner.ours("metric", 80) as (ours, folder):
        yield _ours(ours)
        yield _against(runner, ours, folder, "piqp_metric", "PIQP")


def _large_metric(points: int, runner: Runner) -> Report:
    with runner.ours("metric", points, heap="2g") as (ours, folder):
        yield f"PenaltyLab: {_time(ours['seconds'])} in a 2 GB heap, f* = {ours['objective']:.12g}"
        violation = runner.peer("numpy_triangles", folder)["violation"]
        verdict = runner.verdict(violation <= 1e-9)
        yield f"NumPy's check and ours {verdict}: the worst triangle is {violation:.0e} off"


def _step(runner: Runner) -> Report:
    with runner.ours("step", "a9a", 60) as (ours, folder):
        theirs = runner.peer("sklearn_saga", folder)["seconds"]
        yield f"scikit-learn's SAGA, without sets: {theirs * 1e9:.0f} ns a step"
        for method in ("saga", "svrg"):
            step = ours[f"{method}_seconds"] / ours["steps"]
            yield f"our {method}, 60 sets: {step * 1e9:.0f} ns, {theirs / step:.2f}× as fast"


def _quadratic_programs(runner: Runner) -> Report:
    with runner.ours("qp") as (ours, folder):
        if ours["count"] == 0:
            raise Skipped("set PENALTYLAB_REFERENCE to a folder with qp/*.txt.gz")
        yield (
            f"PenaltyLab: {ours['solved']:.0f} of {ours['count']:.0f} solved in "
            f"{_time(ours['seconds'])} (first call {_time(ours['first'])}); the converged "
            f"answers {runner.verdict(ours['wrong'] == 0)} with the known minima"
        )
        theirs = runner.peer("piqp_programs", folder)
        yield f"PIQP: {theirs['solved']:.0f} solved in {_time(theirs['seconds'])}"


def _public_files(runner: Runner) -> Report:
    with runner.ours("mps") as (ours, folder):
        if ours["count"] == 0:
            raise Skipped("set PENALTYLAB_REFERENCE to a folder with mps/answers.tsv")
        yield (
            f"PenaltyLab: {ours['solved']:.0f} of {ours['count']:.0f} read and solved, with 10 s "
            f"for each, in {_time(ours['seconds'])}; the statuses "
            f"{runner.verdict(ours['wrong'] == 0)} with the known answers"
        )
        yield f"HiGHS: {_time(runner.peer('highs_solve', folder, 'file_peers.py')['seconds'])}"


def _reading(kind: str, runner: Runner) -> Report:
    with runner.ours("read", kind, 50_000, 20_000) as (ours, folder):
        yield _ours(ours)
        theirs = runner.peer("highs_read", folder, "file_peers.py")
        same = all(math.isclose(ours[key], theirs[key], rel_tol=1e-9) for key in ("f", "squares"))
        yield (
            f"HiGHS: {_time(theirs['seconds'])} for {theirs['entries']:,.0f} entries, so ours is "
            f"{ours['seconds'] / theirs['seconds']:.2f} of it; f and h {runner.verdict(same)}"
        )


def _tenfold_files(runner: Runner) -> Report:
    def read(kind: str, rows: int, columns: int) -> Figures:
        with runner.ours("read", kind, rows, columns) as (figures, _):
            return figures

    for kind, (rows, columns) in FILE_SIZES.items():
        small = read(kind, rows, columns)
        yield f"{kind}, {rows:,} × {columns:,}: {_time(small['seconds'])}"
        for more, size in (("rows", (10 * rows, columns)), ("columns", (rows, 10 * columns))):
            large = read(kind, *size)
            time, memory = (large[key] / small[key] for key in ("seconds", "bytes"))
            yield f"  ten times the {more}: {time:.1f}× the time, {memory:.1f}× the memory"


def _hock_schittkowski(runner: Runner) -> Report:
    with runner.ours("hs") as (ours, folder):
        if ours["count"] == 0:
            raise Skipped("set PENALTYLAB_REFERENCE to a folder with hock-schittkowski.tsv")
        yield (
            f"PenaltyLab: {ours['solved']:.0f} of {ours['count']:.0f} solved in "
            f"{_time(ours['seconds'])}, the slowest in {_time(ours['slowest'])}, and "
            f"{ours['proved']:.0f} proved global; the statuses and scopes "
            f"{runner.verdict(ours['wrong'] == 0)} with the constraints and the known minima"
        )
        yield f"with locally(): {ours['local_solved']:.0f} in {_time(ours['local_seconds'])}"
        for peer, label in (("ipopt", "IPOPT"), ("slsqp", "SciPy SLSQP")):
            theirs = runner.peer(peer, folder, "nonlinear_peers.py")
            yield f"{label}: {theirs['solved']:.0f} solved in {_time(theirs['seconds'])}"


def _application(name: str, runner: Runner) -> Report:
    with runner.ours("application", name) as (ours, folder):
        yield _ours(ours)
        sweep = ours["sweep_seconds"]
        yield f"a sweep of 20 λ: {_time(sweep)}, or {sweep / ours['seconds']:.1f} solves"
        yield _against(runner, ours, folder, "piqp_application", "PIQP")


def _endless_step(runner: Runner) -> Report:
    with runner.ours("endless-step", heap="64m") as (ours, _):
        few, many = ours["few_seconds"], ours["many_seconds"]
        yield f"a step on 1e3 sets: {few * 1e9:.0f} ns; on 1e12: {many / few:.2f} times that"
        error = ours["many_error"]
        verdict = runner.verdict(error <= 1e-2)
        yield f"after 1e7 steps in a 64 MB heap, x and the closed form {verdict} to {error:.0e}"


def _time_against_sets(runner: Runner) -> Report:
    for power in (2, 3, 4, 5, 6, 7, 9, 12):
        exactly = power <= LARGEST_EXACT_POWER
        with runner.ours("accuracy", 10**power, "exact" if exactly else "drawn") as (ours, folder):
            yield f"m = 1e{power}: SGD {_time(ours['sgd_seconds'])} for {ours['steps']:,.0f} steps"
            if exactly:
                yield "  solve() by " + _ours(ours)
                yield "  " + _against(runner, ours, folder, "piqp_projection", "PIQP")


def _pairs(runner: Runner) -> Report:
    with runner.ours("pairs", 4) as (ours, _):
        yield f"one pass over the {ours['sets']:,.0f} pairs: about {_time(ours['pass_seconds'])}"
        sample = f"solve() on {ours['sample_size']:,.0f} pairs"
        for key, label in (("free", "no constraints"), ("penalty", "SGD"), ("sample", sample)):
            yield (
                f"{label}: {_time(ours[key + '_seconds'])}, loss {ours[key + '_loss']:.4f}, "
                f"{ours[key + '_share']:.3%} violated, by {ours[key + '_mean']:.2g} on average "
                f"and {ours[key + '_worst']:.2g} at most"
            )


def _tenfold(kind: str, size: int, runner: Runner) -> Report:
    with runner.ours(kind, size) as (small, _), runner.ours(kind, 10 * size) as (large, _):
        for count, figures in ((size, small), (10 * size, large)):
            megabytes = figures["bytes"] / 1e6
            yield f"{count:,}: {_time(figures['seconds'])}, {megabytes:.0f} MB allocated"
        time, memory = (large[key] / small[key] for key in ("seconds", "bytes"))
        yield f"{time:.1f}× the time, {memory:.1f}× the memory"


CASES: dict[str, Callable[[Runner], Report]] = {
    "sweep": _sweep,
    "a1a": partial(_logistic, "a1a", 60),
    "mushrooms": partial(_logistic, "mushrooms", 100),
    "madelon": partial(_logistic, "madelon", 200),
    "projection-2e5": partial(_projection, 200_000),
    "projection-1e6": partial(_projection, 1_000_000),
    "metric-80": _metric,
    "metric-500": partial(_large_metric, 500),
    **{name: partial(_application, name) for name in APPLICATIONS},
    "step": _step,
    "endless-step": _endless_step,
    "time-against-m": _time_against_sets,
    "pairs": _pairs,
    "qp": _quadratic_programs,
    "mps": _public_files,
    "read-mps": partial(_reading, "mps"),
    "read-lp": partial(_reading, "lp"),
    "hs": _hock_schittkowski,
    "tenfold-sets": partial(_tenfold, "projection", 100_000),
    "tenfold-files": _tenfold_files,
    "tenfold-samples": partial(_tenfold, "samples", 20_000),
}

ON_REQUEST: dict[str, Callable[[Runner], Report]] = {"metric-1000": partial(_large_metric, 1000)}
