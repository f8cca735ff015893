"""The course: its form as committed, and its run in the real kernel."""

import os
import re
import shutil

import nbformat
import pytest
from support import code_cells, outputs, value

from penaltylab import course, layout, pages

NOTEBOOKS = sorted(layout.NOTEBOOKS.glob("*.ipynb"))
WITH_DATA = [path for path in NOTEBOOKS if "findDataset(" in path.read_text(encoding="utf-8")]
LONGEST_CELL = 8


def each(paths):
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.stem)


def exercises(notebook):
    return [cell for cell in code_cells(notebook) if "exercise(" in cell.source]


def test_the_course_is_numbered_without_gaps():
    assert [int(path.name[:2]) for path in NOTEBOOKS] == list(range(1, len(NOTEBOOKS) + 1))
    assert NOTEBOOKS[-1].stem.endswith("your-own-problem")


@each(NOTEBOOKS)
def test_is_committed_without_outputs(path):
    notebook = course.read(path)
    nbformat.validate(notebook)
    assert notebook.metadata.kernelspec.name == "penaltylab"
    assert "widgets" not in notebook.metadata
    assert not outputs(notebook)
    assert all(cell.execution_count is None for cell in code_cells(notebook))


@each(NOTEBOOKS)
def test_has_the_form_of_a_lesson(path):
    notebook = course.read(path)
    title, opening, *_ = notebook.cells[0].source.split("\n\n")
    assert title.startswith(f"# {int(path.name[:2])}. ")
    assert "?" in opening
    assert any("**Predict.**" in cell.source for cell in notebook.cells)
    assert len(exercises(notebook)) in (2, 3)
    assert all("UNANSWERED" in cell.source for cell in exercises(notebook))
    for cell in code_cells(notebook):
        assert len(cell.source.splitlines()) <= LONGEST_CELL, cell.source
        assert not re.search(r"^import ", cell.source, re.MULTILINE), cell.source
    for cell in notebook.cells:
        for link in re.findall(r"\]\((?!https://)([^)#\s]+)", cell.source):
            assert cell.cell_type == "code" or (path.parent / link).resolve() in handed_out(), link


def handed_out():
    return [layout.NOTEBOOKS / file for file in layout.course_files()]


@each(NOTEBOOKS)
def test_runs(path, tmp_path):
    if path in WITH_DATA and not os.environ.get("PENALTYLAB_DATA"):
        pytest.skip("PENALTYLAB_DATA is not set, so it runs on synthetic data only")
    check_run(path, tmp_path)


@each(WITH_DATA)
def test_runs_offline_and_says_that_its_data_is_synthetic(path, tmp_path, no_data):
    notebook = check_run(path, tmp_path)
    assert any(
        "synthetic" in out.get("data", {}).get("text/plain", "") for out in outputs(notebook)
    )


def check_run(path, tmp_path):
    """Runs the notebook as handed out, then its exercises again with their answers filled in."""
    notebook = course.read(path)
    unanswered = exercises(notebook)
    answered = [
        nbformat.v4.new_code_cell(cell.source.replace("UNANSWERED", cell.metadata.answer))
        for cell in unanswered
    ]
    notebook.cells += answered
    folder = shutil.copytree(layout.NOTEBOOKS, tmp_path / "course")
    course.execute(notebook, folder, timeout=300)

    assert all(value(cell).startswith("Not answered") for cell in unanswered)
    for cell in answered:
        assert "Correct" in cell.outputs[-1].data["text/plain"], cell.source
    assert not [output for output in outputs(notebook) if output.get("name") == "stderr"]
    assert layout.course_files(folder) == layout.course_files()
    assert "widget-view" not in nbformat.writes(notebook)

    pages.write({path.stem: notebook}, tmp_path)
    check_page((tmp_path / f"{path.stem}.html").read_text(encoding="utf-8"))
    return notebook


def check_page(page):
    assert "data:image/" in page
    assert not re.search(r"""(\bsrc=|<link[^>]+href=|url\()["']?(https?:)?//""", page)
    assert not re.search(r'<div class="output">\s*</div>', page)
    assert '<code class="unread-formula">' not in page
    assert not re.findall(r"<m[io]>(?:\\\w+|&amp;)</m[io]>", page), "LaTeX that was not understood"
