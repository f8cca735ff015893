"""What only a browser can show: sliders, reloads, interrupts, and pages without a kernel."""

import math
import re

import nbformat
import pytest
from nbconvert import HTMLExporter
from playwright.sync_api import expect

from checkout import browser
from penaltylab import course

LANDSCAPE = """%%problem p
minimize x^2 y^2
subject to
  x + 4y <= 7
  (x - 1.5)^2 + (y - 1)^2 <= 1/3
search in [-1, 4]"""
LINE = 'var line = minimize("x^2 / 2").subjectTo("x >= 1");'
FAILING = """interact(intSlider("n", 1, 3).startingAt(1), dropdown("top", 10, 1000), (n, top) -> {
  if (n == 2) throw new StackOverflowError("<b>two</b> is refused");
  return line.sweep(logspace(n, top, 5)).plot().title("n = " + n + ", top = " + top);
})"""
SLOW = """minimize(objective(1, x -> {
      java.util.concurrent.locks.LockSupport.parkNanos(2_000_000);
      return x[0] * x[0] / 2;
    }, x -> x.clone()))
  .assumingConvex().subjectTo(halfSpace(new double[] {-1}, -1)).sweep(logspace(1, 1e6, 20_000))"""
DONE = '"rows done: " + lastSweep().table().rowCount()'
CELLS = [LANDSCAPE, "p.explore()", LINE, FAILING, SLOW, DONE]

expect.set_options(timeout=browser.PATIENCE_SECONDS * 1000)


@pytest.fixture(scope="module")
def notebook(chromium, lab):
    browser.write_notebook(lab.folder / "live.ipynb", CELLS)
    opened = lab.open(chromium, "live.ipynb")
    for cell in range(3):
        opened.start(cell)
    expect(opened.output(1).locator(".penaltylab-live")).to_be_visible()
    yield opened
    opened.page.close()


def reveal(notebook, cell):
    notebook.page.evaluate(
        "cell => jupyterapp.shell.currentWidget.content.scrollToItem(cell, 'start')", cell
    )
    return notebook.output(cell)


def pixels(picture):
    """The picture's file, whose address changes even when its content does not."""
    expect(picture).to_have_attribute("src", re.compile("^blob:"))
    return picture.evaluate("async img => (await fetch(img.src)).text()")


def test_a_problem_is_typeset(notebook):
    output = reveal(notebook, 0)
    expect(output.locator("mjx-container")).to_be_visible()
    expect(output.locator(".penaltylab-formula > .mathjax_ignore")).to_be_hidden()


def test_the_slider_moves_the_picture_and_the_numbers_and_survives_a_reload(notebook):
    panel = reveal(notebook, 1).locator(".penaltylab-live")
    picture, numbers = panel.locator("img"), panel.locator("table td b")
    expect(numbers).to_have_count(6)
    expect(picture).to_have_accessible_name(re.compile("λ"))
    expect(notebook.output(1).locator("img:visible")).to_have_count(1)
    expect(notebook.output(1).get_by_text("Run this cell")).to_be_hidden()
    first_picture, first_numbers = pixels(picture), numbers.all_inner_texts()

    panel.get_by_role("slider").press("End")
    expect(panel).to_contain_text("at λ = 1e6")
    assert pixels(picture) != first_picture
    assert all(a != b for a, b in zip(numbers.all_inner_texts(), first_numbers, strict=True))

    last_picture = pixels(picture)
    notebook.command("docmanager:save")
    notebook.page.reload()
    notebook.wait_for_kernel()
    reveal(notebook, 1)
    expect(panel).to_contain_text("at λ = 1e6")
    assert pixels(picture) == last_picture
    panel.get_by_role("slider").press("Home")
    expect(panel).to_contain_text("at λ = 0.01")
    assert pixels(picture) != last_picture


def test_a_typed_value_is_taken_as_it_is_and_the_read_out_follows(notebook):
    panel = reveal(notebook, 1).locator(".penaltylab-live")
    box = panel.get_by_role("textbox")
    for typed, shown in [("3", "3"), ("1e3", "1000"), ("nonsense", "1000")]:
        box.fill(typed)
        box.press("Enter")
        expect(panel).to_contain_text(f"at λ = {shown}lower")
        expect(box).to_have_value(shown)
        check_landscape(panel.locator("img"), float(shown))
    panel.get_by_role("slider").press("ArrowRight")
    expect(box).to_have_value("1260")


def read_out(picture, across, down):
    """The rows that show with the pointer at these shares of the picture."""
    picture.page.mouse.move(0, 0)
    tip = picture.page.locator(".penaltylab-readout")
    expect(tip).to_have_count(0)
    box = picture.bounding_box()
    picture.hover(position={"x": across * box["width"], "y": down * box["height"]})
    expect(tip).to_be_visible()
    lines = tip.inner_text().replace("● ", "").splitlines()
    return {name: value for name, _, value in (line.partition("\t") for line in lines)}


def number(text):
    return float(text.replace("−", "-"))


def check_landscape(picture, weight):
    """LANDSCAPE's values by hand, at a point of each panel that lies outside both sets."""
    for across in (0.25, 0.6):
        rows = read_out(picture, across, 0.3)
        x, y = number(rows["x"]), number(rows["y"])
        gaps = [(x + 4 * y - 7) / 17**0.5, math.hypot(x - 1.5, y - 1) - 3**-0.5]
        assert min(gaps) > 0
        f, h = (x * y) ** 2, sum(gap**2 for gap in gaps) / 4
        for name, value in {"f": f, "h": h, "Fλ": f + weight * h}.items():
            assert number(rows[name]) == pytest.approx(value, abs=last_digit(value, 4) / 2)
    # The window is 5 wide, and the line to the half-plane runs along (1, 4).
    plot = picture.page.locator(".penaltylab-marks svg").first
    expect(plot.locator("circle").first).to_be_visible()
    ends = [float(plot.locator("line").first.get_attribute(n)) for n in ("x1", "x2", "y1", "y2")]
    pixels = gaps[0] / 17**0.5 * float(plot.get_attribute("width")) / 5
    assert [ends[0] - ends[1], ends[3] - ends[2]] == pytest.approx([pixels, 4 * pixels], abs=0.5)


def last_digit(value, digits):
    return 1.000001 * 10 ** (math.floor(math.log10(abs(value))) - digits + 1)


def test_an_error_in_a_callback_shows_in_the_widget_which_goes_on_working(notebook):
    panel = notebook.start(3).locator(".penaltylab-live")
    picture = panel.locator("img")
    expect(picture).to_have_accessible_name(re.compile("n = 1, top = 10"))
    panel.get_by_role("slider").press("ArrowRight")
    expect(panel.get_by_role("alert")).to_contain_text("<b>two</b> is refused")
    expect(picture).to_be_hidden()
    panel.get_by_role("slider").press("ArrowRight")
    panel.get_by_role("combobox").select_option("1000")
    expect(picture).to_have_accessible_name(re.compile("n = 3, top = 1000"))
    expect(panel.get_by_role("alert")).to_have_count(0)


def test_an_interrupt_ends_the_bar_and_keeps_what_was_done(notebook):
    output = notebook.start(4)
    expect(output).to_contain_text(re.compile(r"\d+%, about .* left"))
    expect(output.locator("progress")).to_have_count(1)
    notice = notebook.output(3).get_by_text("A cell is running")
    expect(notice).to_be_visible()
    notebook.command("notebook:interrupt-kernel")
    expect(output).to_contain_text("Evaluation interrupted")
    expect(output).to_contain_text("lastSweep() has the rows")
    expect(notice).to_have_count(0)
    expect(output.locator("progress")).to_have_count(0)
    expect(notebook.start(5)).to_contain_text(re.compile(r"rows done: [1-9]\d{0,3}\b"))


def test_a_saved_widget_shows_its_first_frame_on_a_new_kernel(notebook):
    notebook.command("docmanager:save")
    notebook.page.evaluate("() => jupyterapp.shell.currentWidget.sessionContext.shutdown()")
    notebook.page.reload()
    notebook.wait_for_kernel()
    output = reveal(notebook, 1)
    expect(output.get_by_text("model not found")).to_be_attached()
    expect(output.get_by_text("model not found")).to_be_hidden()
    expect(output.locator("img:visible")).to_have_count(1)
    expect(output.locator("table:visible")).to_have_count(1)
    expect(output.get_by_text("Run this cell")).to_be_visible()


@pytest.fixture(scope="module")
def exported(chromium, tmp_path_factory):
    folder = tmp_path_factory.mktemp("export")
    source = browser.write_notebook(folder / "saved.ipynb", CELLS[:2])
    assert course.build([source], folder / "out") == []
    return folder / "out" / "saved.html"


def test_exported_html_plays_offline(chromium, exported):
    assert exported.stat().st_size < 3_000_000
    page = chromium.new_page(offline=True)
    page.goto(exported.as_uri())
    expect(page.locator(".penaltylab-formula math")).to_be_visible()
    picture = page.locator("img:visible")
    first = picture.get_attribute("src")
    page.get_by_role("slider").press("Home")
    expect(page.locator("output")).to_have_text("λ = 0.01")
    expect(page.locator("table:visible").last).to_contain_text("at λ = 0.01")
    assert picture.get_attribute("src") != first
    check_landscape(picture, 0.01)
    page.get_by_role("button", name="Play").click()
    expect(page.locator("output")).not_to_have_text("λ = 0.01")
    page.close()


def test_a_problem_is_typeset_without_mathjax_in_stock_html_and_as_vs_code_takes_it(
    chromium, exported
):
    saved = nbformat.read(exported.with_suffix(".ipynb"), 4)
    whole, _ = HTMLExporter().from_notebook_node(saved)
    for html in (whole, saved.cells[0].outputs[0].data["text/html"]):
        page = chromium.new_page(offline=True)
        page.set_content(html)
        formula = page.locator(".penaltylab-formula")
        above, below = (formula.locator("mfrac > *").nth(i).bounding_box() for i in (0, 1))
        assert above["y"] + above["height"] <= below["y"]
        expect(formula.locator("table")).to_be_hidden()
        expect(formula.locator(".penaltylab-latex")).to_be_hidden()
        page.close()


def test_an_untrusted_notebook_shows_one_frame_of_a_widget_and_of_a_player(
    chromium, lab, notebook, exported
):
    notebook.command("docmanager:save")
    stranger = nbformat.read(lab.folder / "live.ipynb", 4)
    player = nbformat.read(exported.with_suffix(".ipynb"), 4).cells[1]
    stranger.cells = [stranger.cells[0], stranger.cells[1], player]
    nbformat.write(stranger, lab.folder / "untrusted.ipynb")
    opened = lab.open(chromium, "untrusted.ipynb")
    expect(reveal(opened, 0).get_by_text("minimize", exact=True).last).to_be_visible()
    for cell in (1, 2):
        expect(reveal(opened, cell).locator("img:visible")).to_have_count(1)
        expect(opened.output(cell).get_by_role("slider")).to_have_count(0)
        assert "Fλ" in read_out(opened.output(cell).locator("img:visible"), 0.5, 0.4)
    opened.page.close()


def test_a_figure_has_its_alt_text_and_read_outs_and_a_player_its_poster(chromium, lab):
    named = 'plot(curve("<img src=x onerror=alert(1)>", linspace(0, 1, 3), x -> x / 3))'
    cells = [LINE + " line.sweep(1, 3, 10)", "line.explore().play(3)", named]
    browser.write_notebook(lab.folder / "still.ipynb", cells)
    opened = lab.open(chromium, "still.ipynb")
    expect(opened.start(0).locator("img")).to_have_attribute("alt", re.compile("log-log plot"))
    # x_λ = 3/4 at λ = 3, and L = γ = g = 1.
    rows = read_out(opened.output(0).locator("img"), 0.83, 0.3)
    assert (rows["λ"], rows["measured"], rows["‖xλ − x*‖²"]) == ("3", "0.03125", "0.0625")
    bounds = [value for name, value in rows.items() if name.startswith("T1.iii")]
    assert bounds == ["0.025", "0.1667"]
    expect(opened.page.locator(".penaltylab-marks line")).to_have_count(6)
    rows = read_out(opened.start(2).locator("img"), 0.55, 0.5)
    assert rows == {"x": "0.5", "<img src=x onerror=alert(1)>": "0.166667"}
    opened.start(1)
    check_poster(opened.output(1))
    opened.command("docmanager:save")
    opened.page.reload()
    opened.wait_for_kernel()
    check_poster(reveal(opened, 1))
    opened.page.close()

    page = chromium.new_page(offline=True)
    page.set_content(HTMLExporter().from_filename(str(lab.folder / "still.ipynb"))[0])
    check_poster(page.locator(".jp-Cell").nth(1))
    page.close()


def check_poster(output):
    expect(output.locator(".penaltylab-player img:visible")).to_have_attribute(
        "src", re.compile("^data:image/png")
    )
    expect(output.locator("img:visible")).to_have_count(1)


def test_without_scripts_one_frame_shows(chromium, exported):
    page = chromium.new_page(offline=True, java_script_enabled=False)
    page.goto(exported.as_uri())
    expect(page.locator("img:visible")).to_have_count(1)
    expect(page.get_by_role("slider")).to_have_count(0)
    page.close()
