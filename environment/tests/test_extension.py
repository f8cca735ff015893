"""The extension in the real kernel, spoken to as a front end does."""

import base64
import re
import shutil
import struct
import sys
import unicodedata

import nbformat
import pytest
from jupyter_client.manager import start_new_kernel
from support import notebook_of, run

PATIENCE = 90
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


class Kernel:
    def __init__(self, manager, client):
        self.manager, self.client = manager, client

    def messages(self, code):
        seen = []
        self.client.execute_interactive(code, output_hook=seen.append, timeout=PATIENCE)
        # A long cell also tells the open sliders that they have to wait.
        return [m for m in seen if m["msg_type"] not in ("status", "execute_input", "comm_msg")]

    def only(self, code, kind):
        messages = [m for m in self.messages(code) if "transient" not in m["content"]]
        assert [m["msg_type"] for m in messages] == [kind], messages
        return messages[0]["content"]

    def value(self, code):
        return self.only(code, "execute_result")["data"]

    def error(self, code):
        return re.sub(r"\x1b\[[0-9;]*m", "", "\n".join(self.only(code, "error")["traceback"]))

    def until(self, wanted):
        while not wanted(message := self.client.get_iopub_msg(timeout=PATIENCE)):
            pass
        return message

    def move(self, comm, value):
        data = {"method": "update", "state": {"value": value}, "buffer_paths": []}
        message = self.client.session.msg("comm_msg", {"comm_id": comm, "data": data})
        self.client.shell_channel.send(message)


@pytest.fixture(scope="module")
def kernel():
    manager, client = start_new_kernel(kernel_name="penaltylab", startup_timeout=PATIENCE)
    running = Kernel(manager, client)
    assert running.messages('var line = minimize("x^2 / 2").subjectTo("x >= 1");') == []
    yield running
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def test_a_cell_needs_no_import(kernel):
    code = 'Path.of("a") + " " + Status.CONVERGED + " " + Table.create("t").name()'
    assert kernel.value(code)["text/plain"] == "a CONVERGED t"


def test_a_sweep_is_a_sharp_picture_with_alt_text(kernel):
    content = kernel.only("line.sweep(logspace(1, 100, 5))", "execute_result")
    (pixels_wide,) = struct.unpack(">I", base64.b64decode(content["data"]["image/png"])[16:20])
    assert pixels_wide == 2 * content["metadata"]["image/png"]["width"]
    assert len(content["metadata"]["image/png"]["alt"]) > 20
    assert content["data"].keys() == {"image/png", "text/plain"}


@pytest.mark.parametrize("code", ["line.explore()", "line.explore().play(3)"])
def test_a_moving_figure_is_stored_once(kernel, code):
    stored = [m["content"] for m in kernel.messages(code) if "comm" not in m["msg_type"]]
    (picture,) = (out["data"]["image/png"] for out in stored if "image/png" in out["data"])
    assert str(stored).count(picture) == 1


@pytest.mark.skipif(
    not all(map(shutil.which, ["xelatex", "pandoc", "pdftotext"])),
    reason="needs XeLaTeX, pandoc and pdftotext",
)
def test_a_pdf_keeps_the_signs_of_solutions_and_checks(kernel, tmp_path):
    cells = ["line", "line.penalized(3).solve()", "line.sweep(logspace(1, 1e4, 9)).check()"]
    cells += ["line.sweep(1, 10)", "line.sweep(1, 10).table()", "boundsTable()"]
    notebook = notebook_of(*cells, '"✓ At λ = 1, ε ≤ ε₀ and f′ = 0 on X₁ ∩ Xₘ."')
    for cell in notebook.cells:
        cell.outputs = [nbformat.v4.output_from_msg(kernel.messages(cell.source)[-1])]
    opening = "# On ψ\n\nFor χ ∈ ℝ, f′(x₀) ≥ 0 and $ω_1' ≤ \\sum \\prod \\sqrt{x₂}$."
    notebook.cells[:0] = [nbformat.v4.new_markdown_cell(opening), *notebook_of("// ξ₀′").cells]
    nbformat.write(notebook, tmp_path / "shown.ipynb")
    run(sys.executable, "-m", "nbconvert", "--to", "latex", "shown.ipynb", cwd=tmp_path)
    for _ in range(2):  # nbconvert runs it three times
        run("xelatex", "-interaction=batchmode", "-halt-on-error", "shown.tex", cwd=tmp_path)
    assert "Missing character" not in (tmp_path / "shown.log").read_text(errors="replace")
    text = unicodedata.normalize("NFKC", run("pdftotext", "shown.pdf", "-", cwd=tmp_path).stdout)
    assert set("ψχξ∈") <= set(text[: text.index("CONVERGED")])
    assert set("λγ≤≥") <= set(text[text.index("CONVERGED") : text.index("line.sweep(1, 10)")])


def test_a_finished_progress_bar_is_blank_in_a_form_that_nbconvert_knows(kernel):
    work = 'try (var p = org.penaltylab.work.Progress.start("Work", 1)) { Thread.sleep(2000); }'
    last = kernel.messages(work)[-1]
    assert last["msg_type"] == "update_display_data"
    assert last["content"]["data"] == {"text/plain": "", "text/html": "", "text/latex": ""}


def test_a_long_table_is_cut_and_its_text_stays_text(kernel):
    column = 'tech.tablesaw.api.DoubleColumn.create("<script>", new double[5000])'
    data = kernel.value(f'Table.create("t", {column})')
    assert data["text/html"].count("<tr") < 100
    assert "<script>" not in data["text/html"]
    assert len(data["text/plain"]) < 5000


def test_an_array_is_readable(kernel):
    assert kernel.value("line.penalized(3).solve().x()") == {"text/plain": "[0.75]"}


def test_the_magic_defines_the_variable_and_typesets_it(kernel):
    assert "\\le" in kernel.value("%%problem q\nminimize (x − 3)²\nsubject to\nx ≤ 1")["text/latex"]
    assert kernel.value("q.solve().x()")["text/plain"] == "[1]"


def test_a_mistake_in_the_magic_shows_once_with_its_line_and_a_caret(kernel):
    shown = kernel.error("%%problem q\nminimize x^2\nsubject to\nx != 1")
    assert shown.startswith("Line 4: ")
    assert len(re.findall(r"^( *)x != 1\n\1  \^$", shown, re.MULTILINE)) == 1
    assert "\tat " not in shown
    assert "%%problem p" in kernel.error("%%problem 2x\nminimize x^2")


def test_the_magic_takes_data_from_the_notebook(kernel):
    kernel.value("double[][] A_1 = {{1, 0}, {0, 2}};\ndouble[] rhs = {3, 4};\nint k = 2;\nk")
    kernel.value("%%problem q\nusing A_1, rhs, k\nminimize k ||A_1 x - rhs||^2\ns.t. x <= 2.5")
    assert kernel.value("q.solve().x()")["text/plain"] == "[2.5, 2]"
    shown = kernel.error("%%problem q\nusing nowhere\nminimize x^2")
    assert shown.startswith("Line 2: nowhere is not among the data.")


def test_only_our_refusals_lose_their_trace(kernel):
    assert re.fullmatch(r"[^\n]*negative[^\n]*", kernel.error("line.penalized(-1)"))
    assert "Exception" not in kernel.error("line.penalized(-1)")
    assert "NumberFormatException" in kernel.error('Integer.parseInt("x")')
    assert "\tat " in kernel.error('Integer.parseInt("x")')


@pytest.mark.parametrize(
    ("cell", "hint"),
    [
        ("line.landscpe(10)", "Did you mean landscape?"),
        ("line.penalized(3).Solve().x()", "Did you mean solve?"),
        ("var s = line.sweep(logpsace(1, 10, 3));", "Did you mean logspace?"),
        ("lien.solve()", "Did you mean line?"),
        ("minimize x^2\nsubject to\nx >= 1", "%%problem p"),
        ("// mine\nMaximise (x - 2)^2 + 3 (y - 1.5)^2", "%%problem p"),
        ("min x + y\ns.t. x y ≥ r\nwhere r = 1/3\nsearch in [-1, 4]", "%%problem p"),
        ("minimize (x - 2)^2 + 3 (y - 1.5)^2\nsubject to\n  x + y <= 2\n", "%%problem p"),
        ("using A, b\nminimize ||A x - b||^2 + 0.1 ||x||_1", "%%problem p"),
        ("minimize(x^2 + y^2)", "%%problem p"),
        ("line.frobnicate()", None),
        ('minimize("x^2\\nsubject to", nothing)', None),
    ],
)
def test_a_slip_in_java_gets_one_hint(kernel, cell, hint):
    hints = re.findall(r"Did you mean .*\?|%%problem p", kernel.error(cell))
    assert hints == ([hint] if hint else [])


def test_a_caret_between_numbers_gets_a_warning_but_not_in_text(kernel):
    said = [m["content"].get("text", "") for m in kernel.messages("logspace(1, 10^6, 5)")]
    assert "10^6 is 12. Write 1e6." in "".join(said)
    assert kernel.value('"10^6".length() /* 2^3 */ // 10^6')["text/plain"] == "4"


def test_an_error_while_showing_a_value_leaves_the_kernel_alive(kernel):
    broken = '(org.penaltylab.figures.Showable) () -> { throw new AssertionError("broken"); }'
    assert "broken" in kernel.error(f"Object shown = {broken};\nshown")
    assert kernel.value("1 + 1")["text/plain"] == "2"


def test_tab_completes_and_shift_tab_shows_our_javadoc(kernel):
    completion = kernel.client.complete("line.swe", reply=True, timeout=PATIENCE)
    assert "sweep(" in completion["content"]["matches"]
    help_text = kernel.client.inspect("logSlider(", 9, reply=True, timeout=PATIENCE)
    assert "equal ratios" in help_text["content"]["data"]["text/plain"]
    help_text = kernel.client.inspect("logistic(", 8, reply=True, timeout=PATIENCE)
    assert "Add .l2(ℓ) for" in " ".join(help_text["content"]["data"]["text/plain"].split())


@pytest.mark.parametrize(
    ("cell", "signature"),
    [
        ("logsp|ace", "logspace(double from"),
        ("line.sweep|", "sweep(double..."),
        ("line|", "Problem"),
        ("logspace(1, 1e|6, 20)", "logspace(double from"),
        ("line.sweep(logspace(1, 10, 3), |", "sweep(double..."),
        ('var q = minimize("x^2"); // (\nq.subjectTo("(x| <= 1', "subjectTo(String..."),
        ("int n = 3;\nlinspace(0, 1, n|", "linspace(double from"),
    ],
)
def test_shift_tab_finds_what_is_at_the_cursor(kernel, cell, signature):
    reply = kernel.client.inspect(
        cell.replace("|", ""), cell.index("|"), reply=True, timeout=PATIENCE
    )
    assert signature in reply["content"]["data"]["text/plain"]


def test_a_slider_opens_although_its_far_end_is_never_drawn(kernel):
    opened = kernel.messages(
        """interact(intSlider("n", 0, 9).startingAt(0), n -> {
          while (n == 9) line.solve();
          return line.sweep(1, 10).plot();
        })"""
    )
    assert WIDGET_VIEW in opened[-1]["content"]["data"]


def test_stale_values_are_dropped(kernel):
    kernel.messages("var drawn = new Vector<Integer>(); var gate = new CompletableFuture<>();")
    opened = kernel.messages(
        """interact(intSlider("n", 0, 9).startingAt(0), n -> {
          drawn.add(n);
          if (n > 0) gate.join();
          return "frame " + n;
        })"""
    )
    assert WIDGET_VIEW in opened[-1]["content"]["data"]
    (slider,) = (m["content"]["comm_id"] for m in opened if "FloatSliderModel" in str(m["content"]))
    for value in range(1, 10):
        kernel.move(slider, value)
    kernel.client.execute("gate.complete(0);")
    kernel.until(lambda message: "frame 9" in str(message["content"]))
    assert kernel.value("drawn.size() <= 3 && drawn.lastElement() == 9")["text/plain"] == "true"


def test_an_interrupt_reaches_a_callback_that_never_ends(kernel):
    kernel.client.execute(
        """interact(slider("t", 0, 1), t -> {
          System.out.println("drawing");
          while (true) line.solve();
        })"""
    )
    kernel.until(lambda message: message["msg_type"] == "stream")
    kernel.manager.interrupt_kernel()
    assert "Interrupted" in kernel.until(lambda m: m["msg_type"] == "error")["content"]["evalue"]
    assert kernel.value("1 + 1")["text/plain"] == "2"
