"""Times explore() in a browser, from a move of the slider to the painting of the new picture."""

import random
import statistics
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Page

from checkout import browser

CELL = """minimize("x^2 y^2")
    .subjectTo("x + 4y <= 7", "(x - 1.5)^2 + (y - 1)^2 <= 1/3")
    .searchIn(-1, 4)
    .explore()"""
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
        name = browser.write_notebook(lab.folder / "latency.ipynb", [CELL]).name
        notebook = lab.open(chromium, name)
        output = notebook.start(0)
        output.locator(".penaltylab-live img[src^='blob:']").wait_for()
        output.get_by_role("slider").focus()
        pauses = random.Random(1)
        times = []
        for _ in range(MOVES):
            # The kernel polls for messages; uneven pauses keep the moves out of step with it.
            notebook.page.wait_for_timeout(pauses.uniform(200, 300))
            times.append(move(notebook.page))
    print(
        f"{MOVES} moves: median {statistics.median(times):.0f} ms, "
        f"90th percentile {statistics.quantiles(times, n=10)[-1]:.0f} ms, first {times[0]:.0f} ms"
    )
    return 0


if __name__ == "__main__":
    sys.exit(main())
