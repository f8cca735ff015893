"""The peers on Hock and Schittkowski's problems: `nonlinear_peers.py FUNCTION`, as `peers.py`.

Both get exact derivatives from CasADi, and bounds on single variables as bounds.
"""

import ast
import csv
import operator
import os
import re
import sys
import time
import warnings
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path
from typing import Any

import casadi
import numpy as np
from scipy import optimize

Array = Any
Figures = dict[str, float]

TOLERANCE = 1e-6
OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
}
FUNCTIONS = {name: getattr(casadi, name) for name in ("sin", "cos", "tan", "exp", "log", "sqrt")}


class _Problem:
    """A line of the collection, with each comparison as left − right between two ends."""

    def __init__(self, line: dict[str, str]) -> None:
        self.minimum = float(line["minimum"])
        self.start = np.array(line["start"].split(), dtype=float)
        self.x = casadi.SX.sym("x", len(self.start))
        self.f = self._formula(line["objective"])
        self.lower = np.full(len(self.start), -np.inf)
        self.upper = -self.lower
        self.comparisons: list[tuple[Any, Any, float, float]] = []
        self.general: list[tuple[Any, float, float]] = []
        for constraint in line["constraints"].split("; "):
            lo = -np.inf if "<=" in constraint else 0.0
            hi = np.inf if ">=" in constraint else 0.0
            for left, right in pairwise(map(self._formula, re.split("[<>]?=", constraint))):
                self._add(left, right, lo, hi)

    def _add(self, left: Any, right: Any, lo: float, hi: float) -> None:
        self.comparisons.append((left, right, lo, hi))
        if left.is_constant():
            left, right, lo, hi = right, left, -hi, -lo
        if left.is_symbolic() and right.is_constant():
            i = int(left.name().split("_")[1])
            self.lower[i] = max(self.lower[i], float(right) + lo)
            self.upper[i] = min(self.upper[i], float(right) + hi)
        else:
            self.general.append((left - right, lo, hi))

    def _formula(self, text: str) -> Any:
        return self._built(ast.parse(text.strip().replace("^", "**"), mode="eval").body)

    def _built(self, node: ast.expr) -> Any:
        match node:
            case ast.Constant(float() | int() as value):
                return casadi.SX(value)
            case ast.Name(name):
                return self.x[int(name[1:]) - 1]
            case ast.UnaryOp(sign, operand):
                return OPERATORS[type(sign)](self._built(operand))
            case ast.BinOp(left, sign, right):
                return OPERATORS[type(sign)](self._built(left), self._built(right))
            case ast.Call(ast.Name(name), [argument]):
                return FUNCTIONS[name](self._built(argument))
        raise ValueError(f"{ast.unparse(node)} is no formula.")

    def function(self, expression: Any) -> Callable[[Array], Array]:
        compiled = casadi.Function("of_x", [self.x], [expression])
        return lambda x: np.array(compiled(x)).ravel()

    def is_solved_by(self, x: Array) -> bool:
        for left, right, lo, hi in self.comparisons:
            a, b = self.function(casadi.vertcat(left, right))(x)
            slack = TOLERANCE * max(1, abs(a), abs(b))
            if not lo - slack <= a - b <= hi + slack:
                return False
        value = self.function(self.f)(x)[0]
        return bool(value <= self.minimum + TOLERANCE * max(1, abs(self.minimum)))


def _ipopt(problem: _Problem) -> tuple[bool, Array]:
    g, lo, hi = zip(*problem.general, strict=True) if problem.general else ((), (), ())
    solver = casadi.nlpsol(
        "ipopt",
        "ipopt",
        {"x": problem.x, "f": problem.f, "g": casadi.vertcat(*g)},
        {
            "print_time": False,
            "show_eval_warnings": False,
            "ipopt": {"print_level": 0, "sb": "yes"},
        },
    )
    found = solver(x0=problem.start, lbx=problem.lower, ubx=problem.upper, lbg=lo, ubg=hi)
    return solver.stats()["success"], np.array(found["x"]).ravel()


def _slsqp(problem: _Problem) -> tuple[bool, Array]:
    constraints = []
    for g, lo, hi in problem.general:
        signed = g if lo == 0 else -g
        constraints.append(
            {
                "type": "eq" if lo == hi else "ineq",
                "fun": problem.function(signed),
                "jac": problem.function(casadi.gradient(signed, problem.x)),
            }
        )
    found = optimize.minimize(
        problem.function(problem.f),
        problem.start,
        method="SLSQP",
        jac=problem.function(casadi.gradient(problem.f, problem.x)),
        bounds=optimize.Bounds(problem.lower, problem.upper),
        constraints=constraints,
        options={"maxiter": 500},  # with a tighter ftol it solves fewer
    )
    return found.success, found.x


def _count(solve: Callable[[_Problem], tuple[bool, Array]]) -> Figures:
    with Path(os.environ["PENALTYLAB_REFERENCE"], "hock-schittkowski.tsv").open() as file:
        problems = [_Problem(line) for line in csv.DictReader(file, delimiter="\t")]
    start = time.perf_counter()
    answers = [solve(problem) for problem in problems]
    seconds = time.perf_counter() - start
    pairs = zip(problems, answers, strict=True)
    return {"solved": sum(done and p.is_solved_by(x) for p, (done, x) in pairs), "seconds": seconds}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for key, figure in _count({"ipopt": _ipopt, "slsqp": _slsqp}[sys.argv[1]]).items():
        print(key, float(figure))
