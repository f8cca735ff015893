"""Real JupyterLab in headless Chromium, for the browser tests and for timing the slider."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import nbformat
from playwright.sync_api import Browser, Locator, Page, sync_playwright

PATIENCE_SECONDS = 90
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
_SETTINGS = {
    "LabApp": {
        "expose_app_in_browser": True,
        "extension_manager": "readonly",
        "news_url": None,
        "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
    }
}


def find_chromium() -> str | None:
    names = ["chromium", "chromium-browser", "google-chrome"]
    return os.environ.get("PENALTYLAB_BROWSER") or next(
        filter(None, map(shutil.which, names)), None
    )


@contextmanager
def chromium(executable: str) -> Iterator[Browser]:
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=executable, args=_QUIET) as browser,
    ):
        yield browser


def write_notebook(path: Path, cells: Sequence[str]) -> Path:
    kernel = {"name": "penaltylab", "display_name": "PenaltyLab", "language": "java"}
    notebook = nbformat.v4.new_notebook(metadata={"kernelspec": kernel})
    notebook.cells = [nbformat.v4.new_code_cell(source) for source in cells]
    nbformat.write(notebook, path)
    return path


@dataclass(frozen=True)
class Notebook:
    """A notebook that is open in a page of JupyterLab."""

    page: Page

    def wait_for_kernel(self) -> None:
        self.page.wait_for_function(
            """() => {
              const context = window.jupyterapp?.shell.currentWidget?.sessionContext;
              return context?.session?.kernel?.status === 'idle' && context.isReady;
            }"""
        )

    def command(self, name: str) -> None:
        """Runs a command of JupyterLab's menus, and waits for its end."""
        self.page.evaluate("async name => { await jupyterapp.commands.execute(name) }", name)

    def start(self, cell: int) -> Locator:
        """Starts a cell without waiting for it, and returns its output."""
        self.page.evaluate(
            """async cell => {
              const notebook = jupyterapp.shell.currentWidget.content;
              notebook.activeCellIndex = cell;
              await notebook.scrollToItem(cell, 'start');
              jupyterapp.commands.execute('notebook:run-cell');
            }""",
            cell,
        )
        return self.output(cell)

    def output(self, cell: int) -> Locator:
        return self.page.locator(f".jp-Cell[data-windowed-list-index='{cell}'] .jp-OutputArea")


@dataclass(frozen=True)
class Lab:
    """A running server, and the folder that it serves."""

    folder: Path
    port: int
    token: str

    def open(self, browser: Browser, name: str, pixel_ratio: int = 1) -> Notebook:
        page = browser.new_page(
            viewport={"width": 1500, "height": 1200}, device_scale_factor=pixel_ratio
        )
        page.set_default_timeout(PATIENCE_SECONDS * 1000)
        page.goto(f"http://127.0.0.1:{self.port}/doc/tree/{name}?token={self.token}")
        notebook = Notebook(page)
        notebook.wait_for_kernel()
        return notebook


@contextmanager
def jupyterlab(scratch: Path) -> Iterator[Lab]:
    """Starts the server as users get it, but with all that it reads and writes under `scratch`."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        lab = Lab(scratch / "notebooks", probe.getsockname()[1], secrets.token_hex(16))
    config = scratch / "config"
    for folder in (lab.folder, config):
        folder.mkdir()
    (config / "jupyter_lab_config.json").write_text(json.dumps(_SETTINGS))
    variables = {
        **os.environ,
        "JUPYTER_TOKEN": lab.token,
        "JUPYTER_CONFIG_DIR": str(config),
        "JUPYTER_DATA_DIR": str(scratch / "data"),
    }
    command = [sys.executable, "-m", "penaltylab.server", str(lab.folder), "--no-browser"]
    log = scratch / "server.log"
    with (
        log.open("w") as sink,
        subprocess.Popen(
            [*command, "--port", str(lab.port)], env=variables, stdout=sink, stderr=sink
        ) as server,
    ):
        try:
            deadline = time.monotonic() + PATIENCE_SECONDS
            while "is running at" not in log.read_text(errors="replace"):
                if server.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"JupyterLab did not start:\n{log.read_text()}")
                time.sleep(0.2)
            yield lab
        finally:
            server.terminate()
