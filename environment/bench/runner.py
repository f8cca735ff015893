"""Starts our side of a benchmark in a new JVM, and a peer in the peers' own environment."""

import os
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

from checkout import workspace
from penaltylab import jvm
from penaltylab.processes import Failure

PEERS = [
    "casadi==3.8.2",
    "clarabel==0.11.1",
    "cvxpy==1.9.4",
    "highspy==1.16.1",
    "piqp==0.7.0",
    "scikit-learn==1.9.1",
    "scipy==1.17.1",
]

Figures = dict[str, float]


class Skipped(Exception):
    """A benchmark's data is not to be had here."""


class Runner:
    """Remembers whether any answers disagreed."""

    def __init__(self) -> None:
        self.disagreements = 0
        self._class_path = workspace.test_class_path()

    @cached_property
    def _python(self) -> Path:
        return workspace.virtual_environment("bench", PEERS)

    @contextmanager
    def ours(self, *arguments: object, heap: str = "") -> Iterator[tuple[Figures, Path]]:
        """Our figures, and the folder with the inputs and our answer."""
        jdk = jvm.find()
        java = [jdk.java, *jdk.flags(), *([f"-Xmx{heap}"] if heap else []), "-cp", self._class_path]
        with tempfile.TemporaryDirectory() as folder:
            yield _figures([*java, "org.penaltylab.bench.Bench", folder, *arguments]), Path(folder)

    def peer(self, name: str, folder: Path, script: str = "peers.py") -> Figures:
        """The figures of a function in one of the peers' scripts."""
        # Settings that help ND4J's old OpenBLAS would hold back NumPy's current one.
        variables = {key: value for key, value in os.environ.items() if "OPENBLAS_" not in key}
        return _figures([self._python, Path(__file__).with_name(script), name, folder], variables)

    def verdict(self, agrees: bool) -> str:
        """A word for the report; a disagreement fails the command."""
        self.disagreements += not agrees
        return "agree" if agrees else "DISAGREE"


def _figures(command: Sequence[object], variables: dict[str, str] | None = None) -> Figures:
    words = list(map(str, command))
    done = subprocess.run(words, env=variables, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        if "PENALTYLAB_DATA" in done.stderr:
            raise Skipped(done.stderr.splitlines()[0].split("Exception: ")[-1])
        raise Failure(f"A benchmark failed:\n{done.stderr}")
    return {name: float(value) for name, value in map(str.split, done.stdout.splitlines())}
