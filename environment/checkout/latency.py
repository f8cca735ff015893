"""Times explore() and playground() in a browser, from a move to the painting of its picture."""

import math
import random
import statistics
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Page

from checkout import browser
from checkout.playground import Playground

CELLS = {
    "x²y²": """minimize("x^2 y^2")
    .subjectTo("x + 4y <= 7", "(x - 1.5)^2 + (y - 1)^2 <= 1/3")
    .searchIn(-1, 4)
    .explore()""",
    "an ellipse cut by a parabola": """minimize("(x - 2)^2 + 2(y - 1)^2")
    .subjectTo("x^2 + 4y^2 <= 1", "y >= x^2 - 0.3")
    .explore()""",
}
MOVES = 40
# Each with the most milliseconds that its median may be.
PLAYGROUNDS = {
    "the README's problem": (
        100,
        """minimize("(x - 2)^2 + 3 (y - 1.5)^2")
    .subjectTo("x + y <= 2", "x^2 + y^2 <= 3")
    .playground()""",
    ),
    "x²y²": (200, CELLS["x²y²"].replace(".explore()", ".playground()")),
}
DRAG_SECONDS = 4
POINTER_HERTZ = 60

_WATCH = """() => {
  const picture = document.querySelector('.penaltylab-live img');
  let moved;
  const first = { capture: true, once: true };
  document.addEventListener('keydown', event => { moved = event.timeStamp }, first);
  window.latency = new Promise(done => picture.addEventListener('load', async () => {
    await picture.decode();
    requestAnimationFrame(() => done(performance.now() - moved));
  }, { once: true }));
}"""

# For each event of the pointer: the time until a picture of that place, or a later one, is painted.
_WATCH_DRAG = """root => {
  const waiting = [];
  window.lags = [];
  root.onpointermove = event => {
    const serial = Number(root.dataset.sent);
    if (serial > Number(root.dataset.drawn)) waiting.push({ serial, time: event.timeStamp });
  };
  window.dragWatcher?.disconnect();
  window.dragWatcher = new MutationObserver(() => {
    const answered = waiting.filter(move => move.serial <= Number(root.dataset.drawn));
    waiting.splice(0, answered.length);
    // A task that is set in an animation frame runs after that frame is painted.
    requestAnimationFrame(() => setTimeout(() => {
      window.lags.push(...answered.map(move => performance.now() - move.time));
    }));
  });
  window.dragWatcher.observe(root, { attributeFilter: ["data-drawn"] });
}"""


def move(page: Page) -> float:
    """Milliseconds for one step to the right, to a λ that has not been drawn before."""
    page.evaluate(_WATCH)
    page.keyboard.press("ArrowRight")
    return float(page.evaluate("window.latency"))


def moves(page: Page) -> list[float]:
    pauses = random.Random(1)
    times = []
    for _ in range(MOVES):
        # The kernel polls for messages; uneven pauses keep the moves out of step with it.
        page.wait_for_timeout(pauses.uniform(200, 300))
        times.append(move(page))
    return times


def drag(playground: Playground, part: int) -> list[float]:
    """Milliseconds behind the pointer, which takes a part once round a circle without a rest."""
    page = playground.page
    x, y = playground.pixel(*playground.place(playground.handle(part, "move")))
    page.mouse.move(x, y)
    playground.root.evaluate(_WATCH_DRAG)
    page.mouse.down()
    start = time.monotonic()
    while (elapsed := time.monotonic() - start) < DRAG_SECONDS:
        angle = 2 * math.pi * elapsed / DRAG_SECONDS
        page.mouse.move(x + 30 * math.sin(angle), y + 30 * (1 - math.cos(angle)))
        time.sleep(max(0, start + elapsed + 1 / POINTER_HERTZ - time.monotonic()))
    page.mouse.up()
    playground.settle()
    return list(page.evaluate("window.lags"))


def summary(times: list[float]) -> str:
    return (
        f"median {statistics.median(times):.0f} ms, "
        f"90th percentile {statistics.quantiles(times, n=10)[-1]:.0f} ms"
    )


def main() -> int:
    executable = browser.find_chromium()
    if executable is None:
        print("No Chromium on PATH; install it, or name one in PENALTYLAB_BROWSER.")
        return 1
    with (
        tempfile.TemporaryDirectory() as scratch,
        browser.jupyterlab(Path(scratch)) as lab,
        browser.chromium(executable) as chromium,
    ):
        for number, (label, cell) in enumerate(CELLS.items()):
            name = browser.write_notebook(lab.folder / f"latency{number}.ipynb", [cell]).name
            notebook = lab.open(chromium, name)
            output = notebook.start(0)
            output.locator(".penaltylab-live img[src^='blob:']").wait_for()
            output.get_by_role("slider").focus()
            times = moves(notebook.page)
            notebook.page.close()
            print(f"{label}, {MOVES} moves: {summary(times)}, first {times[0]:.0f} ms")
        for number, (label, (floor, cell)) in enumerate(PLAYGROUNDS.items()):
            name = browser.write_notebook(lab.folder / f"drag{number}.ipynb", [cell]).name
            notebook = lab.open(chromium, name)
            playground = Playground.shown_by(notebook, 0)
            for part, held in ((1, "the line"), (2, "the disc"), (0, "f")):
                times = drag(playground, part)
                print(f"{label}, a drag of {held}: {summary(times)} (at most {floor} ms)")
            notebook.page.close()
    return 0


if __name__ == "__main__":
    sys.exit(main())
