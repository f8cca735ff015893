"""`lab.py bench`: our solver and the peers on the same inputs, in one run."""

import os
import platform

from bench.cases import CASES, ON_REQUEST
from bench.runner import Runner, Skipped
from penaltylab.processes import Failure


def main(names: list[str]) -> int:
    """Runs the named benchmarks, or all the usual ones; 1 if an answer disagreed."""
    known = CASES | ON_REQUEST
    for name in names:
        if name not in known:
            raise Failure(f"There is no benchmark {name!r}. Choose from: {', '.join(known)}.")
    runner = Runner()
    print(f"{platform.platform(terse=True)}, {platform.machine()}, {os.cpu_count()} cores")
    for name in names or CASES:
        print(f"\n{name}", flush=True)
        try:
            for line in known[name](runner):
                print(f"  {line}", flush=True)
        except Skipped as reason:
            print(f"  skipped: {reason}")
    return 1 if runner.disagreements else 0
