"""Each way to install without keeping a clone. A copied clone is deleted before the use."""

import os
import re
import shutil
import sys
import sysconfig
import venv
import zipfile

import pytest
from nbclient import NotebookClient
from support import (
    FIRST_CELL,
    FIRST_RESULT,
    copy_checkout,
    lab,
    notebook_of,
    run,
    save_notebook,
    value,
)

from penaltylab import course, jvm, layout, maven, platforms

PICTURE_CELL = 'minimize("x^2").subjectTo("x >= 1").sweep(1, 10)'

ARRAY_CELL = 'minimize("x^2").subjectTo("x >= 2").solve().xArray().sumNumber()'


def new_environment(folder):
    """The folder of its commands."""
    venv.create(folder)
    return folder / ("Scripts" if os.name == "nt" else "bin")


def pip_install(commands, *arguments):
    python = shutil.which("python", path=commands)
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-compile", *arguments)


def check_kernel(commands, folder, *more):
    """Plain nbconvert finds the kernel by its name in an environment that is not activated."""
    save_notebook(folder / "first.ipynb", FIRST_CELL, PICTURE_CELL, *more)
    convert = ["-m", "nbconvert", "--execute", "--allow-errors", "--inplace", "first.ipynb"]
    run(commands / "python", *convert, "--ExecutePreprocessor.kernel_name=penaltylab", cwd=folder)
    notebook = course.read(folder / "first.ipynb")
    check_results(notebook, 0)
    return notebook.cells[2:]


def check_results(notebook, start):
    course.drop_blank_outputs(notebook)
    first, picture = notebook.cells[start : start + 2]
    assert float(value(first)) == pytest.approx(FIRST_RESULT)
    (output,) = picture.outputs
    assert "image/png" in output.data


def check_wheel(folder, platform):
    """It holds this platform's native code alone, and a NOTICE of just what it holds."""
    (wheel,) = folder.glob(f"*-py3-none-{platforms.TAGS[platform]}.whl")
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
        (notice,) = (archive.read(name).decode() for name in names if name.endswith("/NOTICE"))
    jars = {name.removeprefix("penaltylab/jars/") for name in names if name.endswith(".jar")}
    assert f"penaltylab-{wheel.name.split('-')[1]}.jar" in jars
    assert any(name.endswith("/LICENSE") for name in names)
    for script in ("alt-text.js", "read-outs.js"):
        assert any(name.endswith(f"/labextensions/penaltylab/static/{script}") for name in names)
    assert "penaltylab/read-outs.js" in names
    native = re.findall(r"(?:linux|macosx|windows|android)-\w+", " ".join(jars))
    assert native == ([] if platform == platforms.PURE else [platform] * 3)
    assert set(re.findall(r"^(\S+\.jar)\n    \S", notice, re.MULTILINE)) == jars
    assert "DejaVuSans.ttf" in notice
    assert ("libopenblas" in notice) == bool(native)
    return wheel


def test_the_folder_of_wheels_in_a_path_with_a_space(tmp_path):
    home = tmp_path / "a student"
    own = platforms.of_jars(jvm.jars_in(layout.JARS))
    lab("wheels", "--out", home, *(f"--platform={name}" for name in {own, "macosx-arm64"}))
    check_wheel(home, "macosx-arm64")

    commands = new_environment(home / "my python")
    pip_install(commands, check_wheel(home, own))
    (array,) = check_kernel(commands, home, ARRAY_CELL)
    assert own == platforms.PURE or float(value(array)) == pytest.approx(2)

    copy = [commands / "penaltylab", "--copy-only", "my course"]
    run(*copy, cwd=home)
    assert layout.course_files(home / "my course") == layout.course_files()
    edited, deleted, *_ = sorted((home / "my course").glob("*.ipynb"))
    edited.write_text("my work")
    deleted.unlink()
    run(*copy, cwd=home)
    assert edited.read_text() == "my work"
    assert deleted.read_bytes() == (layout.NOTEBOOKS / deleted.name).read_bytes()


def test_pip_from_git_where_nd4j_has_no_native_code(tmp_path, monkeypatch):
    clone = copy_checkout(tmp_path / "clone")
    git = ["git", "-C", clone, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    run(*git, "init")
    run(*git, "add", ".")
    run(*git, "commit", "--no-gpg-sign", "-m", "Copy the checkout")
    commands = new_environment(tmp_path / "python")
    monkeypatch.setenv("MAVEN_OPTS", "-Dos.arch=riscv64")
    pip_install(commands, "--no-deps", f"git+{clone.as_uri()}#subdirectory=environment")
    shutil.rmtree(clone, ignore_errors=True)

    # The wheel's test has installed the dependencies; this one borrows them, to save a minute.
    (package,) = commands.parent.glob("**/site-packages/penaltylab")
    (package.parent / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    assert platforms.of_jars(jvm.jars_in(package / "jars")) == platforms.PURE
    for cell in check_kernel(commands, tmp_path, ARRAY_CELL, "Nd4j.zeros(2)"):
        (refusal,) = cell.outputs
        assert "needs ND4J's native code" in refusal.evalue
        assert len(refusal.traceback) == 1


def test_one_maven_line_in_a_stock_kernel(tmp_path):
    clone = copy_checkout(tmp_path / "clone")
    run(*maven.command("-Dmaven.test.skip", "install"), cwd=clone)
    shutil.rmtree(clone)
    manual = (layout.CHECKOUT / "docs" / "install.md").read_text(encoding="utf-8")
    (line,) = re.findall(r"^%maven org\.penaltylab.*", manual, re.MULTILINE)
    backend = 'org.penaltylab.Problem.class.getResource("/nd4j-native.properties")'
    notebook = notebook_of(line, FIRST_CELL, PICTURE_CELL, f"{backend} == null")
    variables = {
        **os.environ,
        "PATH": f"{jvm.find().java.parent}{os.pathsep}{os.environ['PATH']}",
        # Should the POM ever let the backend through, this keeps the download to one platform.
        "JJAVA_JVM_OPTS": "-Djavacpp.platform=linux-x86_64",
    }
    NotebookClient(notebook, kernel_name="java", timeout=600).execute(env=variables, cwd=tmp_path)
    assert notebook.cells[0].outputs == []
    check_results(notebook, 1)
    assert value(notebook.cells[3]) == "true"
