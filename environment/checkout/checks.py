"""`lab.py test`: every linter and test, with one verdict at the end."""

import argparse
import os
import subprocess
import time
from pathlib import Path

from checkout import workspace
from penaltylab import layout, maven
from penaltylab.processes import say

PARTS = ("python", "scripts", "java", "kernel", "browser")


def main(parser: argparse.ArgumentParser, arguments: list[str]) -> int:
    parser.add_argument(
        "--only",
        choices=PARTS,
        action="append",
        help="python: ruff and mypy; scripts: the JavaScript linter; java: its linters and tests; "
        "kernel: notebooks, docs and installs; browser: JupyterLab in Chromium",
    )
    parts = parser.parse_args(arguments).only or PARTS
    maven.require()
    if {"kernel", "browser"} & set(parts):
        workspace.jars()
    results = [(part, *_timed(part)) for part in parts]
    for variable in ("PENALTYLAB_DATA", "PENALTYLAB_REFERENCE"):
        if not os.environ.get(variable):
            say(f"{variable} is not set, so the tests that need it were skipped.")
    for part, passed, seconds in results:
        say(f"{part:8} {'passed' if passed else 'FAILED'} in {seconds:.0f} s")
    return 0 if all(passed for _, passed, _ in results) else 1


def _timed(part: str) -> tuple[bool, float]:
    start = time.monotonic()
    folder = layout.CHECKOUT if part in ("java", "scripts") else workspace.ENVIRONMENT
    variables = {**workspace.variables(), "DENO_NO_UPDATE_CHECK": "1"}
    codes = [subprocess.call(command, cwd=folder, env=variables) for command in _commands(part)]
    return not any(codes), time.monotonic() - start


def _commands(part: str) -> list[list[str | Path]]:
    if part == "java":
        return [maven.command("-Plint", "test")]
    python = workspace.jupyter(with_test_tools=True)
    tools = {
        "python": [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"]],
        "scripts": [["deno", "lint"]],
        "kernel": [["pytest", "-n", "2", "--dist=worksteal", "--ignore-glob=*test_browser*"]],
        # Alone, since a busy machine would miss their deadlines.
        "browser": [["pytest", "-k", "test_browser"]],
    }
    return [[python, "-m", *tool] for tool in tools[part]]
