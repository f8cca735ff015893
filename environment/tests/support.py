"""What several test files share."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat

from penaltylab import layout

LAB = layout.CHECKOUT / "environment" / "lab.py"

# f = x²/2 over [1, 2] has x_λ = λ/(1 + λ).
FIRST_CELL = 'minimize("x^2 / 2").subjectTo("1 <= x <= 2").penalized(3).solve().x()[0]'
FIRST_RESULT = 0.75


def run(*command, cwd=None, check=True, **variables):
    done = subprocess.run(
        [str(word) for word in command],
        cwd=cwd,
        env={**os.environ, **{name: str(value) for name, value in variables.items()}},
        capture_output=True,
        encoding="utf-8",
        timeout=900,
    )
    assert not check or done.returncode == 0, done.stdout + done.stderr
    return done


def lab(*arguments, **settings):
    return run(sys.executable, LAB, *arguments, **settings)


def notebook_of(*cells):
    return nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])


def save_notebook(path, *cells):
    nbformat.write(notebook_of(*cells), path)
    return path


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def outputs(notebook):
    return [output for cell in code_cells(notebook) for output in cell.outputs]


def value(cell):
    """The plain text of a cell that gave one result and printed nothing."""
    assert [output.output_type for output in cell.outputs] == ["execute_result"], cell.outputs
    return cell.outputs[0].data["text/plain"]


def copy_checkout(target: Path):
    """What a clone holds, with uncommitted edits, and with nothing that was built."""
    built = [".git", ".lab", "target", "__pycache__", ".*_cache", ".ipynb_checkpoints"]
    return shutil.copytree(layout.CHECKOUT, target, ignore=shutil.ignore_patterns(*built))
