"""Command-line options that are checked before the set-up and used after it."""

import argparse
from pathlib import Path

from penaltylab import layout


def add_server_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    parser.add_argument("--port", type=int, help="default: 8888, or the next that is free")


def parse_run_options(parser: argparse.ArgumentParser, arguments: list[str]) -> argparse.Namespace:
    parser.add_argument(
        "notebooks",
        nargs="*",
        type=_notebook,
        metavar="NOTEBOOK",
        help="a file, or the start of a name in the course, such as 03; default: the whole course",
    )
    parser.add_argument("--out", type=Path, metavar="DIR", help="default: target/course")
    parser.add_argument("--timeout", type=int, metavar="SECONDS", help="a limit for each cell")
    chosen = parser.parse_intermixed_args(arguments)
    chosen.notebooks = chosen.notebooks or sorted(layout.NOTEBOOKS.glob("*.ipynb"))
    names = [notebook.stem for notebook in chosen.notebooks]
    for name in names:
        if name == "index" or names.count(name) > 1:
            parser.error(f"two pages would be written to {name}.html; rename a notebook")
    return chosen


def _notebook(name: str) -> Path:
    if Path(name).is_file():
        return Path(name)
    matches = [path for path in layout.NOTEBOOKS.glob("*.ipynb") if path.name.startswith(name)]
    if len(matches) != 1:
        raise argparse.ArgumentTypeError(f"{name} is no file, nor one notebook of the course")
    return matches[0]
