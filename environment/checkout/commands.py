"""The command line of lab.py."""

import argparse
import importlib
import sys
from pathlib import Path

from checkout import checks, wheels, workspace
from penaltylab import checkup, handout, jvm, layout, maven, options
from penaltylab.processes import Failure, hand_over, reporting_failures

COMMANDS = {
    "open": "open JupyterLab on the course (the default)",
    "run": "execute notebooks into a folder, as .ipynb and HTML",
    "handout": "write the course without answers, and with worked solutions",
    "check": "say what works, and how to mend what does not (also --check)",
    "wheels": "build a folder of wheels, from which pip installs on every platform",
    "test": "run all tests and linters",
    "bench": "run the benchmarks beside the peers",
    "classpath": "print the class path, for use without a notebook",
}


@reporting_failures
def main() -> int:
    command, arguments = _split(sys.argv[1:])
    parser = argparse.ArgumentParser(prog=f"lab.py {command}", description=COMMANDS[command])
    if command == "open":
        options.add_server_options(parser)
        parser.parse_args(arguments)
        return _in_jupyter("penaltylab.server", [str(layout.NOTEBOOKS), *arguments])
    if command == "run":
        default = ["--out", str(layout.CHECKOUT / "target" / "course")]
        options.parse_run_options(parser, default + arguments)
        return _in_jupyter("penaltylab.course", default + arguments)
    if command == "handout":
        parser.add_argument("--out", type=Path, metavar="DIR", help="default: target/handout")
        handout.write(parser.parse_args(arguments).out or layout.CHECKOUT / "target" / "handout")
        return 0
    if command == "test":
        return checks.main(parser, arguments)
    if command == "check":
        parser.parse_args(arguments)
        return _check()
    if command == "wheels":
        return wheels.main(parser, arguments)
    if command == "bench":
        _build()
        return int(importlib.import_module("bench").main(arguments))
    parser.parse_args(arguments)
    print(jvm.class_path(_build()))
    return 0


def _split(arguments: list[str]) -> tuple[str, list[str]]:
    """The command and its own arguments; options alone belong to `open`."""
    if arguments[:1] == ["--check"]:
        return "check", arguments[1:]
    if not arguments or (arguments[0].startswith("--") and arguments[0] != "--help"):
        return "open", arguments
    parser = argparse.ArgumentParser(
        prog="lab.py",
        epilog="\n".join(f"{name:10} {job}" for name, job in COMMANDS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("command", choices=COMMANDS, help="each has its own --help")
    return parser.parse_args(arguments[:1]).command, arguments[1:]


def _build() -> list[Path]:
    maven.require()
    return workspace.jars()


def _check() -> int:
    try:
        _build()
        workspace.jupyter()
    except Failure as failure:
        setup = checkup.Finding("set-up", "FAIL", str(failure))
        first = checkup.prerequisites()
        return checkup.report(first if first[-1].fact == setup.fact else [*first, setup])
    return _in_jupyter("penaltylab.checkup", [])


def _in_jupyter(module: str, arguments: list[str]) -> int:
    _build()
    return hand_over([workspace.jupyter(), "-P", "-m", module, *arguments], workspace.variables())
