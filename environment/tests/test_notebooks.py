"""The course: its form as committed, and its run in the real kernel."""

import os
import re
import shutil

import nbformat
import pytest
from support import code_cells, lab, outputs, value

from penaltylab import course, layout, pages, server

NOTEBOOKS = sorted(layout.NOTEBOOKS.glob("*.ipynb"))
WITH_DATA = [path for path in NOTEBOOKS if "findDataset(" in path.read_text(encoding="utf-8")]
EDITIONS = ("students", "solutions")
LONGEST_CELL = 8


def each(paths):
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.stem)


def checked_exercises(notebook):
    return [cell for cell in code_cells(notebook) if "exercise(" in cell.source]


def count(text, notebook):
    return sum(cell.source.count(text) for cell in notebook.cells)


@pytest.fixture
def editions(tmp_path):
    lab("handout", "--out", tmp_path / "handout")
    return tmp_path / "handout"


def test_the_course_is_numbered_without_gaps_and_listed_at_its_start():
    assert [int(path.name[:2]) for path in NOTEBOOKS] == list(range(len(NOTEBOOKS)))
    assert NOTEBOOKS[0].name == server.FIRST_NOTEBOOK
    assert all(count(f"]({path.name})", course.read(NOTEBOOKS[0])) for path in NOTEBOOKS[1:])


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
    assert count("**Predict.**", notebook) == count("<details>", notebook) > 0
    assert "## Recap" in notebook.cells[-1].source
    assert len(checked_exercises(notebook)) in (2, 3)
    for cell in checked_exercises(notebook):
        assert cell.source.count("UNANSWERED") == 1
        assert cell.metadata.keys() == {"answer", "solution"}
    assert all("solution" in cell.metadata for cell in notebook.cells if "Argue.**" in cell.source)
    for cell in code_cells(notebook):
        assert len(cell.source.splitlines()) <= LONGEST_CELL, cell.source
        assert not re.search(r"^import ", cell.source, re.MULTILINE), cell.source
    for cell in notebook.cells:
        for link in re.findall(r"\]\((?!https://)([^)#\s]+)", cell.source):
            assert cell.cell_type == "code" or (path.parent / link).resolve() in handed_out(), link


def handed_out():
    return [layout.NOTEBOOKS / file for file in layout.course_files()]


def test_students_get_no_answer_and_the_lecturer_gets_every_solution(editions):
    for edition in editions.iterdir():
        assert layout.course_files(edition) == layout.course_files()
    for path in NOTEBOOKS:
        students, solved = (course.read(editions / name / path.name) for name in EDITIONS)
        nbformat.validate(students)
        nbformat.validate(solved)
        source = course.read(path)
        assert [c.source for c in code_cells(students)] == [c.source for c in code_cells(source)]
        assert not any(cell.metadata for cell in students.cells)
        for solution in filter(None, (cell.metadata.get("solution") for cell in source.cells)):
            assert (count(solution, students), count(solution, solved)) == (0, 1)


def test_a_handout_replaces_nothing(editions):
    shutil.rmtree(editions / "students")
    edited = editions / "solutions" / NOTEBOOKS[0].name
    edited.write_text("my notes")
    done = lab("handout", "--out", editions, check=False)
    assert done.returncode == 1
    assert "is there already" in done.stderr
    assert edited.read_text() == "my notes"
    assert not (editions / "students").exists()


@each(NOTEBOOKS)
def test_runs(path, editions):
    if path in WITH_DATA and not os.environ.get("PENALTYLAB_DATA"):
        pytest.skip("PENALTYLAB_DATA is not set, so it runs on synthetic data only")
    check_run(path, editions)


@each(WITH_DATA)
def test_runs_offline_and_says_that_its_data_is_synthetic(path, editions, no_data):
    notebook = check_run(path, editions)
    assert any(
        "synthetic" in out.get("data", {}).get("text/plain", "") for out in outputs(notebook)
    )


def check_run(path, editions):
    """Runs the worked solutions, and then the exercises as the students get them."""
    students, notebook = (course.read(editions / name / path.name) for name in EDITIONS)
    answered = checked_exercises(notebook)
    unanswered = [nbformat.v4.new_code_cell(cell.source) for cell in checked_exercises(students)]
    notebook.cells += unanswered
    course.execute(notebook, editions / "solutions", timeout=300)

    assert all(value(cell).startswith("Not answered") for cell in unanswered)
    for cell in answered:
        assert "Correct" in cell.outputs[-1].data["text/plain"], cell.source
    assert not [output for output in outputs(notebook) if output.get("name") == "stderr"]
    assert layout.course_files(editions / "solutions") == layout.course_files()
    assert "widget-view" not in nbformat.writes(notebook)

    pages.write({path.stem: notebook}, editions)
    check_page((editions / f"{path.stem}.html").read_text(encoding="utf-8"))
    return notebook


def check_page(page):
    assert "data:image/" in page
    assert not re.search(r"""(\bsrc=|<link[^>]+href=|url\()["']?(https?:)?//""", page)
    assert not re.search(r'<div class="output">\s*</div>', page)
    assert '<code class="unread-formula">' not in page
    assert not re.findall(r"<m[io]>(?:\\\w+|&amp;)</m[io]>", page), "LaTeX that was not understood"
    assert not any("$" in answer for answer in re.findall(r"(?s)<details>.*?</details>", page))
