"""Starting other programs, never through a shell, and failing in words."""

import functools
import os
import signal
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

_INTERRUPTED = 130


class Failure(Exception):
    """Something that the user can mend; its message says how."""


def say(message: str) -> None:
    """Writes to standard error, which keeps standard output for a command's result."""
    print(message, file=sys.stderr, flush=True)


def reporting_failures(main: Callable[[], int]) -> Callable[[], int]:
    """Turns a command's expected failures into a message and an exit code."""

    @functools.wraps(main)
    def guarded() -> int:
        try:
            return main()
        except (Failure, OSError) as failure:
            say(str(failure))
            return 1
        except KeyboardInterrupt:
            return _INTERRUPTED

    return guarded


def run_quietly(command: Sequence[str | Path], folder: Path, **variables: str) -> None:
    """Runs a step of the set-up, and shows its output only if it fails."""
    done = subprocess.run(
        command,
        cwd=folder,
        env={**os.environ, **variables},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        errors="replace",
        check=False,
    )
    if done.returncode != 0:
        line = subprocess.list2cmdline(command)
        raise Failure(f"{done.stdout.strip()}\nThis step failed, for the reason above: {line}")


def hand_over(command: Sequence[str | Path], variables: Mapping[str, str]) -> int:
    """Becomes the command, so that signals reach it. Windows cannot, and waits for it."""
    if os.name == "posix":
        os.execve(command[0], tuple(command), variables)
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command, env=variables)
