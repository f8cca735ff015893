"""Executes notebooks in the kernel and writes them out, as .ipynb and as pages with an index."""

import argparse
import atexit
import os
import re
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError
from nbformat import NotebookNode

from penaltylab import options, pages
from penaltylab.processes import Failure, reporting_failures, say

_COLOUR = re.compile(r"\x1b\[[0-9;]*m")


@reporting_failures
def main() -> int:
    chosen = options.parse_run_options(argparse.ArgumentParser(), sys.argv[1:])
    failures = build(chosen.notebooks, chosen.out, chosen.timeout)
    say(f"Open {(chosen.out / 'index.html').resolve()}")
    if failures:
        raise Failure(f"A cell failed in: {', '.join(failures)}")
    return 0


def build(sources: Sequence[Path], out: Path, timeout: int | None = None) -> list[str]:
    """Writes every notebook, as far as it ran; returns the names of those that failed."""
    notebooks = {source.stem: read(source) for source in sources}
    out.mkdir(parents=True, exist_ok=True)
    failures = []
    for source in sources:
        start = time.monotonic()
        try:
            execute(notebooks[source.stem], source.parent, timeout)
            say(f"{source.name}: {time.monotonic() - start:.0f} s")
        except Failure as failure:
            say(f"{source.name}: {failure}")
            failures.append(source.name)
        nbformat.write(notebooks[source.stem], out / f"{source.stem}.ipynb")
    pages.write(notebooks, out)
    return failures


def read(source: Path) -> NotebookNode:
    try:
        notebook: NotebookNode = nbformat.read(source, as_version=4)
    except (ValueError, AttributeError, nbformat.ValidationError) as cause:
        raise Failure(f"{source} is not a notebook: {cause}") from cause
    return notebook


def execute(notebook: NotebookNode, folder: Path, timeout: int | None = None) -> None:
    """Fills in the outputs, with `folder` as the working directory. A failing cell ends it."""
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.update(outputs=[], execution_count=None)
    notebook.metadata.pop("widgets", None)
    client = NotebookClient(
        notebook,
        kernel_name="penaltylab",
        timeout=timeout,
        record_timing=False,
        store_widget_state=False,
        resources={"metadata": {"path": str(folder)}},
    )
    # A live widget would be "model not found" once this kernel is gone.
    variables = {**os.environ, "PENALTYLAB_WIDGETS": "off"}
    with tempfile.TemporaryFile("w+", errors="replace") as log:
        try:
            client.execute(env=variables, stderr=log)
        except (CellExecutionError, CellTimeoutError) as cause:
            raise Failure(_COLOUR.sub("", str(cause)).strip()) from cause
        except RuntimeError as cause:  # the kernel died or never started; only its log says why
            atexit.unregister(client._cleanup_kernel)  # it would fail, with a traceback
            log.seek(0)
            raise Failure(f"{cause}\n{log.read().strip()}") from cause
        finally:
            drop_blank_outputs(notebook)


def drop_blank_outputs(notebook: NotebookNode) -> None:
    """A progress bar that has ended leaves an output whose every form is empty."""
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [
                output
                for output in cell.outputs
                if "data" not in output or any(output.data.values())
            ]


if __name__ == "__main__":
    sys.exit(main())
