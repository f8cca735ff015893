"""Times explore() in a browser, from a move of the slider to the painting of the new picture."""

import random
import statistics
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Page

from checkout import browser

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
            print(
                f"{label}, {MOVES} moves: median {statistics.median(times):.0f} ms, "
                f"90th percentile {statistics.quantiles(times, n=10)[-1]:.0f} ms, "
                f"first {times[0]:.0f} ms"
            )
    return 0


if __name__ == "__main__":
    sys.exit(main())
