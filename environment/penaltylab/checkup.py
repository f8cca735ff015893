"""`penaltylab --check`: what is installed and whether it works, with the remedy for each fault."""

import importlib.metadata
import os
import platform
import sys
import textwrap
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Literal, NamedTuple

from penaltylab import jvm, layout, platforms
from penaltylab.processes import Failure, reporting_failures

_REINSTALL = "Install PenaltyLab again, in a new virtual environment; in a clone, delete .lab."
_PATIENCE_SECONDS = 300


class Finding(NamedTuple):
    """With a note, the course still runs as it should; with a failure, it does not."""

    part: str
    verdict: Literal["ok", "note", "FAIL"]
    fact: str
    remedy: str = ""


@reporting_failures
def main() -> int:
    return report(_findings())


def report(findings: Iterable[Finding]) -> int:
    """Prints each finding as it comes, and returns the exit code."""
    failed = False
    for part, verdict, fact, remedy in findings:
        failed |= verdict == "FAIL"
        details = textwrap.indent(f"{fact}\n{remedy}".strip(), " " * 18).lstrip()
        encoding = sys.stdout.encoding or "ascii"  # a pipe on Windows has no λ
        line = f"{part:12}{verdict:6}{details}".encode(encoding, "replace").decode(encoding)
        print(line, flush=True)
    return int(failed)


def prerequisites() -> list[Finding]:
    """What can be told before anything is built or installed."""
    where = f"{platform.python_version()} on {platform.platform()}, at {sys.executable}"
    try:
        jdk = jvm.find()
        java = Finding("JDK", "ok", f"{jdk.version}, at {jdk.java}")
    except Failure as failure:
        java = Finding("JDK", "FAIL", str(failure))
    return [Finding("Python", "ok", where), java]


def _findings() -> Iterator[Finding]:
    first = prerequisites()
    yield from first
    facts: Mapping[str, str] = {}
    if any(finding.verdict == "FAIL" for finding in first):
        yield Finding("kernel", "note", "not tried, for want of a JDK")
    else:
        kernel, facts = _kernel()
        yield kernel
    yield native_code(jvm.jars_in(layout.JARS), facts)
    yield _widgets()
    yield _data(facts.get("cache"))


def _kernel() -> tuple[Finding, dict[str, str]]:
    """Starts it as Jupyter does, and has it solve a problem and say what it runs on."""
    # Here, since lab.py loads this module before Jupyter is installed.
    import nbformat
    from jupyter_client.kernelspec import KernelSpecManager

    from penaltylab import course

    spec = KernelSpecManager().find_kernel_specs().get("penaltylab")
    if spec is None:
        return Finding("kernel", "FAIL", "Jupyter knows no kernel `penaltylab`.", _REINSTALL), {}
    cell = nbformat.v4.new_code_cell("org.penaltylab.notebook.Checkup.facts()")
    try:
        course.execute(nbformat.v4.new_notebook(cells=[cell]), Path.cwd(), _PATIENCE_SECONDS)
    except Failure as failure:
        settings = [name for name in os.environ if name.startswith(("JJAVA_", "JAVA_TOOL_"))]
        remedy = f"Mend or unset {' and '.join(settings)}." if settings else _REINSTALL
        return Finding("kernel", "FAIL", f"{spec} does not run:\n{failure}", remedy), {}
    lines = cell.outputs[-1].data["text/plain"].splitlines()
    facts = dict(line.split("=", 1) for line in lines)
    library = _version(jvm.jars_in(layout.JARS), "penaltylab")
    versions = f"PenaltyLab {library} on JJava {importlib.metadata.version('jjava')}"
    fact = f"{versions}, with a heap of {int(facts['heap']) / 2**30:.1f} GB, from {spec}"
    if not abs(float(facts["x"]) - 0.75) < 1e-9:
        return Finding(
            "kernel", "FAIL", f"{fact}\nIt gets {facts['x']} for 0.75.", _REINSTALL
        ), facts
    if facts["losses"]:
        lost = f"{fact}\nIt runs without {facts['losses']}."
        return Finding("kernel", "note", lost, facts["losses_remedy"]), facts
    return Finding("kernel", "ok", fact), facts


def native_code(jars: list[Path], facts: Mapping[str, str]) -> Finding:
    """From the jars that are installed, and what the kernel says of loading them."""
    bundled = platforms.of_jars(jars)
    if not facts:
        return Finding("native code", "note", f"{bundled} is installed; not tried without a kernel")
    faults = [facts["blas_fault"], facts["nd4j_fault"]]
    needed = platforms.of_jvm(facts["os.name"], facts["os.arch"])
    if not any(faults):
        blas, nd4j = _version(jars, "org.bytedeco.openblas"), _version(jars, "org.nd4j.nd4j-api")
        return Finding("native code", "ok", f"OpenBLAS {blas} and ND4J {nd4j}, for {needed}")
    effects = ["Large factorisations run in pure Java, more slowly", "An INDArray cannot be made"]
    fact = "\n".join(
        f"{effect}: {fault if bundled == needed else f'no native code for {needed} is installed'}."
        for effect, fault in zip(effects, faults, strict=True)
        if fault
    )
    return Finding("native code", "note", fact, _native_remedy(bundled, needed, " ".join(faults)))


def _version(jars: list[Path], library: str) -> str:
    names = [jar.stem for jar in jars if jar.stem.startswith(f"{library}-")]
    return min(names, key=len, default="").removeprefix(f"{library}-")


def _native_remedy(bundled: str, needed: str, faults: str) -> str:
    if needed not in platforms.TAGS:
        return "ND4J has none for this platform. Use double[]; the answers are the same."
    if bundled == platforms.PURE:
        return f"Install the wheel that ends in {platforms.TAGS[needed]}.whl."
    if bundled != needed:
        return f"The wheel is for {bundled}: use a Python and a JDK for the same processor."
    if "penaltylab.native" in faults:
        return "Take that flag out of JJAVA_JVM_OPTS."
    if "Cholesky" in faults:
        return "Set OPENBLAS_CORETYPE to an older processor's name, such as Haswell or ARMV8."
    needs = {
        "linux": "glibc 2.35 and libgomp (`sudo apt install libgomp1`)",
        "macosx": "macOS 15",
        "windows": "Windows 10",
    }[needed.split("-")[0]]
    return f"It needs {needs}, and 500 MB free in {Path.home() / '.javacpp'}."


def _widgets() -> Finding:
    from jupyter_core.paths import jupyter_path

    folders = [Path(folder, "@jupyter-widgets") for folder in jupyter_path("labextensions")]
    found = next((path for path in folders if (path / "jupyterlab-manager").is_dir()), None)
    if found is None:
        remedy = f"Run `{sys.executable} -m pip install --force-reinstall jupyterlab-widgets`."
        return Finding("widgets", "FAIL", "JupyterLab has no extension for sliders.", remedy)
    if not any(Path(folder, "anywidget").is_dir() for folder in jupyter_path("labextensions")):
        remedy = f"Run `{sys.executable} -m pip install --force-reinstall anywidget`."
        return Finding("widgets", "FAIL", "JupyterLab has no extension for playgrounds.", remedy)
    if "[" in str(found):
        fact = f"JupyterLab cannot load {found}, for its square brackets."
        return Finding("widgets", "FAIL", fact, "Install under a path that has none.")
    if os.environ.get("PENALTYLAB_WIDGETS", "").lower() == "off":
        fact = "Sliders play frames that were drawn beforehand."
        return Finding("widgets", "note", fact, "Unset PENALTYLAB_WIDGETS for live ones.")
    return Finding("widgets", "ok", f"JupyterLab's extension is in {found}")


def _data(cache: str | None) -> Finding:
    own = os.environ.get("PENALTYLAB_DATA", "").strip()
    if own and not Path(own).is_dir():
        fact = f"PENALTYLAB_DATA is {own}, which is no folder."
        return Finding(
            "data folder", "FAIL", fact, "Name the folder of your data sets, or unset it."
        )
    fact = f"{Path(own).resolve()} (PENALTYLAB_DATA)" if own else "PENALTYLAB_DATA is not set"
    if os.environ.get("PENALTYLAB_OFFLINE", "").strip().lower() not in ("", "0", "false", "no"):
        return Finding("data folder", "ok", f"{fact}; PENALTYLAB_OFFLINE forbids downloads")
    if cache is None:
        return Finding("data folder", "ok", fact)
    nearest = next(path for path in [Path(cache), *Path(cache).parents] if path.exists())
    if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
        fact += f"; downloads would go to {cache}, which cannot be written to."
        return Finding("data folder", "FAIL", fact, "Set XDG_CACHE_HOME to a folder that can.")
    return Finding("data folder", "ok", f"{fact}; downloads go to {cache}")


if __name__ == "__main__":
    sys.exit(main())
