"""lab.py's commands, run from another folder as a user would."""

import os
import shutil
import sys
from pathlib import Path

import pytest
from support import FIRST_CELL, FIRST_RESULT, lab, run, save_notebook, value

from checkout import workspace
from penaltylab import course, jvm, layout

ACCENTS_CELL = 'Path.of("λ").toString().length()'
PROGRAM = """
import static org.penaltylab.PenaltyLab.*;

public class Main {
  public static void main(String[] args) {
    System.out.println(%s);
    minimize("x^2").subjectTo("x >= 1").sweep(1, 10).plot().save(java.nio.file.Path.of("a.png"));
  }
}
"""


def test_a_plain_java_program_runs_on_the_printed_class_path(tmp_path):
    (class_path,) = lab("classpath", cwd=tmp_path).stdout.splitlines()
    assert all(Path(entry).is_file() for entry in class_path.split(os.pathsep))
    assert "jjava" not in class_path
    (tmp_path / "Main.java").write_text(PROGRAM % FIRST_CELL)
    printed = run(jvm.find().java, "-cp", class_path, "Main.java", cwd=tmp_path).stdout
    assert float(printed.split()[0]) == pytest.approx(FIRST_RESULT)
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_run_writes_every_notebook_and_fails_if_a_cell_does(tmp_path):
    save_notebook(tmp_path / "bad.ipynb", 'minimize("x +")', "1 + 1")
    save_notebook(tmp_path / "good one.ipynb", FIRST_CELL, ACCENTS_CELL)
    arguments = ["run", "bad.ipynb", "--out", "out", "good one.ipynb"]
    done = lab(*arguments, cwd=tmp_path, check=False, LC_ALL="C")
    assert done.returncode == 1
    assert done.stderr.splitlines()[-1] == "A cell failed in: bad.ipynb"
    assert course.read(tmp_path / "out" / "bad.ipynb").cells[1].outputs == []
    good = course.read(tmp_path / "out" / "good one.ipynb")
    assert [float(value(cell)) for cell in good.cells] == pytest.approx([FIRST_RESULT, 1])
    assert "good%20one.html" in (tmp_path / "out" / "index.html").read_text(encoding="utf-8")
    assert (tmp_path / "out" / "good one.html").exists()


def test_run_names_a_notebook_that_it_cannot_use(tmp_path):
    assert "absent is no file" in lab("run", "absent", check=False).stderr
    (tmp_path / "text.ipynb").write_text("[1]")
    done = lab("run", "text.ipynb", cwd=tmp_path, check=False)
    assert done.returncode == 1
    assert done.stderr.startswith("text.ipynb is not a notebook")


def test_a_missing_prerequisite_gets_one_line(tmp_path):
    home = Path(shutil.which(jvm.find().java)).resolve().parent.parent
    for variables, remedy in [
        ({"JAVA_HOME": ""}, "adoptium.net"),
        ({"JAVA_HOME": tmp_path}, "JAVA_HOME"),
        ({"JAVA_HOME": home}, "maven.apache.org"),
    ]:
        done = lab("classpath", check=False, PATH=tmp_path, **variables)
        assert (done.returncode, done.stdout) == (1, "")
        (line,) = done.stderr.splitlines()
        assert remedy in line


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for java is a shell script")
@pytest.mark.parametrize(
    ("modules", "finding"),
    [("java.base@11.0.2", "version 11"), ("java.base@21", "without a compiler"), ("", "older")],
)
def test_an_unfit_java_is_named(tmp_path, modules, finding):
    java = tmp_path / "bin" / "java"
    java.parent.mkdir()
    java.write_text(f"#!/bin/sh\necho {modules}\n")
    java.chmod(0o755)
    assert finding in lab("classpath", check=False, JAVA_HOME=tmp_path).stderr


def test_the_library_is_rebuilt_only_after_a_change_or_a_failure(tmp_path, monkeypatch):
    source = tmp_path / "src" / "main" / "A.java"
    source.parent.mkdir(parents=True)
    source.write_text("first")
    (tmp_path / "pom.xml").touch()
    for name, path in {"CHECKOUT": "", "PRIVATE": ".lab", "JARS": ".lab/jars"}.items():
        monkeypatch.setattr(layout, name, tmp_path / path)
    builds = []

    def bundle(checkout, jars):
        builds.append(source.read_text())
        if builds[-1] == "broken":
            raise OSError

    monkeypatch.setattr(workspace.maven, "bundle", bundle)
    for text in ["first", "first", "second", "broken", "second"]:
        source.write_text(text)
        if text == "broken":
            with pytest.raises(OSError):
                workspace.jars()
        else:
            workspace.jars()
    assert builds == ["first", "second", "broken", "second"]
