"""Each gesture of a playground in a real browser, judged by what the kernel then holds."""

import json
import math
import re

import nbformat
import pytest
from playwright.sync_api import expect

from checkout import browser
from checkout.playground import Playground

# The window is [-4, 4]², so a tenth of the plot is 0.8.
PLANE = """var halving = method("<i>halving</i>", oracle -> x -> new double[] {x[0] / 2, x[1] / 2});
var g = minimize("(x - 3)^2 + (y - 2)^2")
    .subjectTo("x + y <= 2", "x^2 + y^2 <= 4", "-3 <= y <= 3", "y >= x^2/4 - 3.5")
    .subjectTo(halfSpace(new double[] {-1, 0}, 3).named("<img src=x onerror=alert(1)> $a$"))
    .searchIn(-4, 4).playground(halving);
g"""
LINE = """var k = minimize("(x^2 - 1)^2").subjectTo("-1.6 <= x <= 0.4")
    .searchIn(-2, 2).playground();
k"""
F, HALF_PLANE, DISC, SLAB, PARABOLA, BOUND = range(6)


expect.set_options(timeout=browser.PATIENCE_SECONDS * 1000)


@pytest.fixture(scope="module")
def notebook(chromium, lab):
    browser.write_notebook(lab.folder / "playground.ipynb", [PLANE, LINE])
    opened = lab.open(chromium, "playground.ipynb")
    Playground.shown_by(opened, 0)
    yield opened
    opened.page.close()


@pytest.fixture
def playground(notebook):
    shown = Playground(notebook.output(0).locator(".penaltylab-playground"))
    shown.root.get_by_role("button", name="Reset").click()
    shown.settle()
    return shown


def held(playground, expression):
    """The value of a Java expression, as the next cell would get it."""
    text = playground.page.evaluate(
        """code => new Promise(done => {
          const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
          kernel.requestExecute({ code }).onIOPub = ({ header, content }) => {
            if (header.msg_type === 'error') done(content.evalue);
            if (header.msg_type === 'execute_result') done(content.data['text/plain']);
          };
        })""",
        f'"" + {expression}',
    )
    return json.loads(text) if re.fullmatch(r"[-\d.E\[\], ]+", text) else text


def solution(playground, name="g"):
    return held(playground, f"Arrays.toString({name}.problem().solve().x())")


def is_inked(playground, x, y):
    """Whether the picture is black at a point, as it is in the star of x* alone."""
    left, top = playground.pixel((x + 4) / 8, (y + 4) / 8)
    shot = playground.page.screenshot(
        clip={"x": left - 1, "y": top - 1, "width": 2, "height": 2},
        style=".overlay { visibility: hidden }",
    )
    return playground.page.evaluate(
        """async bytes => {
          const pen = new OffscreenCanvas(2, 2).getContext('2d');
          pen.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
          return pen.getImageData(0, 0, 2, 2).data.every((value, i) => i % 4 === 3 || value < 70);
        }""",
        list(shot),
    )


def assert_solved_at(playground, x, y):
    found = solution(playground)
    assert found == pytest.approx([x, y], abs=0.03)
    assert is_inked(playground, *found)
    assert not is_inked(playground, found[0] - 0.3, found[1] - 0.3)


def test_a_line_moves(playground):
    assert_solved_at(playground, 1.5, 0.5)
    playground.drag(playground.handle(HALF_PLANE, "move"), -0.1, 0)
    assert_solved_at(playground, 1.1, 0.1)
    expect(playground.root.locator(".sets")).to_contain_text(re.compile(r"multiplier 3\.[78]"))
    expect(playground.root.locator("table td b")).to_have_count(6)
    copied = f"Arrays.toString(problem({json.dumps(playground.text())}).solve().x())"
    assert held(playground, copied) == pytest.approx(solution(playground), abs=1e-9)


def test_a_line_turns_about_its_handle(playground):
    u, v = playground.place(playground.handle(HALF_PLANE, "move"))
    turn = playground.handle(HALF_PLANE, "turn")
    # Level with the pivot, the line is y ≤ its height.
    playground.drag(turn, 0, v - playground.place(turn)[1])
    for part in range(DISC, BOUND + 1):
        playground.root.get_by_role("checkbox").nth(part - 1).uncheck()
    playground.settle()
    nearest = held(playground, f"Arrays.toString(g.problem().project({8 * u - 3}, 9))")
    assert nearest == pytest.approx([8 * u - 3, 8 * v - 4], abs=0.15)


def test_a_disc_moves_by_its_inside_and_shrinks_by_its_rim(playground):
    playground.drag((0.45, 0.42), -0.125, -0.125)
    assert_solved_at(playground, -1 + 2 * 0.8, -1 + 2 * 0.6)
    (u, v), rim = playground.place(playground.handle(DISC, "move")), playground.handle(DISC, "grow")
    at = playground.place(rim)
    playground.drag(rim, (u - at[0]) / 2, (v - at[1]) / 2)
    assert_solved_at(playground, -1 + 0.8, -1 + 0.6)


def test_a_bound_and_the_side_of_a_slab_slide(playground):
    playground.drag(playground.handle(BOUND, "slide"), 0.6, 0.1)
    assert_solved_at(playground, 1.8, 0.2)
    playground.drag(playground.handle(SLAB, "side").last, 0.05, -0.425)
    assert_solved_at(playground, math.sqrt(4 - 0.4**2), -0.4)
    assert "−3 ≤ y ≤ −0.4" in playground.text()


def test_any_other_set_is_shifted_and_so_is_f(playground):
    playground.drag((0.8, 0.9), -0.375, -0.55)
    assert_solved_at(playground, 0, -2)
    playground.drag((0.5, 0.5 / 8), 0, 0.3)
    assert_solved_at(playground, 0, -1.1)


def test_a_set_is_switched_off_and_on(playground):
    switch = playground.root.get_by_role("checkbox", name="x + y ≤ 2")
    switch.uncheck()
    playground.settle()
    assert_solved_at(playground, 6 / math.sqrt(13), 4 / math.sqrt(13))
    switch.check()
    playground.settle()
    assert_solved_at(playground, 1.5, 0.5)


def test_sets_dragged_apart_are_infeasible_with_x_lambda_between(playground):
    playground.drag((0.55, 0.55), 0.375, 0.25)
    playground.root.get_by_role("slider", name="λ").press("End")
    playground.settle()
    expect(playground.root.locator("img")).to_have_accessible_name(re.compile("INFEASIBLE"))
    assert held(playground, "g.problem().solve().conflict()") == [0, 1]
    # The line is 2.12 from the centre (3, 2), and the gap beyond the radius 2 is halved.
    way = (3 / math.sqrt(2) + 2) / 2 / math.sqrt(2)
    assert drawn_x_lambda(playground) == pytest.approx([3 - way, 2 - way], abs=0.04)


def drawn_x_lambda(playground):
    text = playground.root.locator(".points").inner_text().replace("−", "-")
    return [float(entry) for entry in re.search(r"xλ = \((.*?)\)", text)[1].split(",")]


def test_the_slider_and_the_drop_down_choose_x_lambda(playground):
    playground.root.get_by_role("slider", name="λ").fill("1")
    for label, call in (("paper's penalty", "distancePenalty()"), ("log barrier", "logBarrier()")):
        playground.root.get_by_label("Penalty").select_option(label=label)
        playground.settle()
        wanted = held(playground, f"Arrays.toString(g.problem().penalized(10, {call}).solve().x())")
        assert drawn_x_lambda(playground) == pytest.approx(wanted, abs=1e-3)


def test_a_click_starts_a_method_whose_steps_are_played(playground):
    picture, step = playground.root.locator("img"), playground.root.get_by_label("Step")
    playground.click(0.1, 0.8)
    expect(picture).to_have_accessible_name(re.compile(r"<i>halving</i>, k = [1-9]"))
    step.fill("1")
    playground.settle()
    assert is_inked(playground, -1.6, 1.2)
    playground.root.get_by_label("Method", exact=True).select_option(label="SGD")
    expect(picture).to_have_accessible_name(re.compile(r"SGD, k = \d+: draws "))
    assert held(playground, "g.problem().f(3, 2)") == 0


def test_the_keyboard_and_a_finger_move_a_set(playground):
    handle = playground.handle(HALF_PLANE, "move")
    handle.focus()
    for key in ("Shift+ArrowLeft", "Shift+ArrowDown", "ArrowUp"):
        playground.page.keyboard.press(key)
    playground.settle()
    assert "x + y ≤ 1.28" in playground.text()
    expect(playground.root.get_by_role("button", name="Move x + y ≤ 1.28")).to_be_focused()

    screen = playground.page.context.new_cdp_session(playground.page)
    u, v = playground.place(handle)
    for kind, du in (
        ("touchStart", 0),
        ("touchMove", -0.05),
        ("touchMove", -0.11),
        ("touchEnd", 0),
    ):
        x, y = playground.pixel(u + du, v)
        points = [] if kind == "touchEnd" else [{"x": x, "y": y}]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    playground.settle()
    assert_solved_at(playground, 0.7, -0.3)


def test_users_text_stays_text(playground):
    playground.drag(playground.handle(BOUND, "slide"), 0.1, 0)
    expect(playground.root.locator(".sets")).to_contain_text("<img src=x onerror=alert(1)> $a$")
    expect(playground.root.get_by_label("Method", exact=True)).to_contain_text("<i>halving</i>")
    expect(playground.root.locator("img, mjx-container")).to_have_count(1)


def test_on_a_line_the_minimiser_is_local_until_the_pointer_rests(notebook):
    playground = Playground.shown_by(notebook, 1)
    playground.root.locator("img").evaluate(
        """img => {
          window.said = [];
          new MutationObserver(() => said.push(img.alt)).observe(img, { attributeFilter: ['alt'] });
        }"""
    )
    playground.drag(playground.handle(1, "slide"), 0.2, 0)
    said = playground.page.evaluate("said")
    assert "local" in said[0]
    assert "global" in said[-1]
    assert solution(playground, "k") == pytest.approx([1])
    expect(playground.root.locator(".points")).to_contain_text("x* = 1")


def test_it_survives_a_reload_and_leaves_its_last_picture(notebook, playground, lab):
    playground.drag(playground.handle(HALF_PLANE, "move"), -0.1, 0)
    before = playground.text()
    notebook.command("docmanager:save")
    notebook.page.reload()
    notebook.wait_for_kernel()
    notebook.page.evaluate("jupyterapp.shell.currentWidget.content.scrollToItem(0, 'start')")
    playground.settle()
    assert playground.text() == before
    playground.drag(playground.handle(HALF_PLANE, "move"), -0.1, 0)
    assert_solved_at(playground, 0.7, -0.3)

    last = re.search(r"x \+ y ≤ \S+", playground.text())[0]
    still = notebook.output(0).locator(".jp-RenderedImage img")
    expect(still).to_have_attribute("alt", re.compile(re.escape(last)))
    expect(still).to_be_hidden()
    notebook.command("docmanager:save")
    stored = nbformat.read(lab.folder / "playground.ipynb", 4).cells[0].outputs
    (picture,) = [output for output in stored if "image/png" in output.get("data", {})]
    assert last in picture.metadata["image/png"]["alt"]
    notebook.page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
    notebook.page.reload()
    expect(still).to_be_visible()
    expect(still).to_have_attribute("alt", re.compile(re.escape(last)))
