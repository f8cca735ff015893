"""The private folder .lab/: jars and virtual environments, each remade only when out of date."""

import hashlib
import os
import shutil
import subprocess
import sys
import tomllib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from penaltylab import jvm, layout, maven
from penaltylab.processes import Failure, run_quietly, say

ENVIRONMENT = layout.CHECKOUT / "environment"
CONSTRAINTS = ENVIRONMENT / "constraints.txt"
KERNEL_SPEC = ENVIRONMENT / "kernel.json"
LAB_EXTENSION = ENVIRONMENT / "labextension"


def settings() -> dict[str, Any]:
    return tomllib.loads((ENVIRONMENT / "pyproject.toml").read_text(encoding="utf-8"))


def jars() -> list[Path]:
    """The library and its dependencies, built if need be."""

    def build() -> None:
        say("Building the library (the first time, Maven downloads about 200 MB) ...")
        maven.bundle(layout.CHECKOUT, layout.JARS)

    _refresh(layout.JARS, _digest(_sources("main")), build)
    return jvm.jars_in(layout.JARS)


def test_class_path() -> str:
    """The library, the test classes and all their dependencies, built if need be."""
    folder = layout.PRIVATE / "tests"
    listing = folder / "dependencies.txt"

    def build() -> None:
        say("Compiling the tests ...")
        shutil.rmtree(folder, ignore_errors=True)
        goals = ["test-compile", "dependency:build-classpath"]
        places = [f"-Dbundle={folder}", f"-Dmdep.outputFile={listing}"]
        run_quietly(maven.command(*goals, *places), layout.CHECKOUT)

    _refresh(folder, _digest(_sources("main") + _sources("test")), build)
    classes = [str(folder / "classes"), str(folder / "test-classes")]
    return os.pathsep.join([*classes, listing.read_text().strip()])


def virtual_environment(name: str, requirements: Sequence[str]) -> Path:
    """The interpreter of .lab/NAME, with the requirements installed."""
    folder = layout.PRIVATE / name
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    _refresh(folder, _digest([], sys.version), lambda: _create(folder))
    _install(python, f"{name}-packages", requirements)
    return python


def jupyter(*, with_test_tools: bool = False) -> Path:
    """The interpreter that has JupyterLab, this checkout's Python code and the kernel spec."""
    python = virtual_environment("jupyter", settings()["project"]["dependencies"])
    prefix = python.parent.parent
    if with_test_tools:
        _install(python, "test-tools", settings()["dependency-groups"]["test"])
    spec = prefix / "share" / "jupyter" / "kernels" / "penaltylab"

    def link() -> None:
        packages = next(prefix.glob("Lib/site-packages" if os.name == "nt" else "lib/*/site-*"))
        (packages / "penaltylab.pth").write_text(os.path.relpath(ENVIRONMENT, packages) + "\n")
        spec.mkdir(parents=True, exist_ok=True)
        shutil.copy(KERNEL_SPEC, spec)
        extension = prefix / "share" / "jupyter" / "labextensions" / "penaltylab"
        shutil.copytree(LAB_EXTENSION, extension, dirs_exist_ok=True)
        shutil.copy(layout.READ_OUTS, extension / "static")

    linked = [KERNEL_SPEC, layout.READ_OUTS, *sorted(LAB_EXTENSION.rglob("*.js*"))]
    _refresh(spec, _digest(linked), link)
    return python


def variables() -> dict[str, str]:
    """The process environment in which our kernel spec wins over one that the user installed."""
    return {**os.environ, "JUPYTER_PREFER_ENV_PATH": "1"}


def _create(folder: Path) -> None:
    made = subprocess.run(
        [sys.executable, "-m", "venv", "--clear", folder], capture_output=True, check=False
    )
    if made.returncode != 0:
        raise Failure(
            f"Python could not make a virtual environment in {folder}: "
            "on Debian or Ubuntu, run `sudo apt install python3-venv`."
        )


def _install(python: Path, label: str, requirements: Sequence[str]) -> None:
    def install() -> None:
        say(f"Installing {', '.join(requirements)} ...")
        arguments = ["install", "--constraint", CONSTRAINTS.name, *requirements]
        run_quietly([python, "-m", "pip", *arguments], ENVIRONMENT)

    _refresh(python.parent.parent / label, _digest([CONSTRAINTS], *requirements), install)


def _refresh(folder: Path, wanted: str, make: Callable[[], None]) -> None:
    """Calls `make` unless the folder's stamp says that it was finished from the same inputs."""
    stamp = folder / "stamp"
    with _locked():
        if stamp.exists() and stamp.read_text() == wanted:
            return
        stamp.unlink(missing_ok=True)
        make()
        folder.mkdir(exist_ok=True)
        stamp.write_text(wanted)


@contextmanager
def _locked() -> Iterator[None]:
    """Makes a second lab.py wait. The system frees the lock when its holder dies."""
    layout.PRIVATE.mkdir(exist_ok=True)
    with (layout.PRIVATE / "lock").open("a") as lock:
        if sys.platform == "win32":
            import msvcrt

            while True:
                try:
                    msvcrt.locking(lock.fileno(), msvcrt.LK_LOCK, 1)
                    break
                except OSError:  # each attempt gives up after ten seconds
                    continue
        else:
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def _sources(kind: str) -> list[Path]:
    files = sorted(path for path in (layout.CHECKOUT / "src" / kind).rglob("*") if path.is_file())
    return [layout.CHECKOUT / "pom.xml", *files]


def _digest(files: Iterable[Path], *values: str) -> str:
    """Changes with the files' names and contents, the values, and the checkout's place."""
    digest = hashlib.sha256(repr((str(layout.CHECKOUT), values)).encode())
    for file in files:
        digest.update(os.fsencode(file) + hashlib.sha256(file.read_bytes()).digest())
    return digest.hexdigest()
