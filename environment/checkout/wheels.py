"""`lab.py wheels`: one folder from which pip takes the right wheel on every student's machine."""

import argparse
import shutil
import tempfile
from pathlib import Path

from checkout import workspace
from penaltylab import jvm, layout, maven, platforms
from penaltylab.processes import run_quietly, say


def main(parser: argparse.ArgumentParser, arguments: list[str]) -> int:
    parser.add_argument(
        "--out",
        type=Path,
        default=layout.CHECKOUT / "target" / "wheels",
        metavar="DIR",
        help="default: target/wheels",
    )
    parser.add_argument(
        "--platform", choices=platforms.TAGS, action="append", help="only this one; default: all"
    )
    chosen = parser.parse_args(arguments)
    out = chosen.out.resolve()
    out.mkdir(parents=True, exist_ok=True)
    maven.require()
    workspace.jars()
    settings = workspace.settings()
    python = workspace.virtual_environment("wheels", settings["build-system"]["requires"])
    for platform in chosen.platform or platforms.TAGS:
        say(f"Building the wheel for {platform} ...")
        with tempfile.TemporaryDirectory(dir=layout.PRIVATE) as scratch:
            jars = _gather(platform, Path(scratch))
            build = ["-m", "hatchling", "build", "--target", "wheel", "--directory", str(out)]
            run_quietly([python, *build], workspace.ENVIRONMENT, PENALTYLAB_JARS=str(jars))
    wanted = f"penaltylab=={settings['project']['version']}"
    say(f"Hand out {out}. On every system, this installs from it:")
    say(f'pip install --find-links "{out.name}" {wanted}')
    return 0


def _gather(platform: str, scratch: Path) -> Path:
    """The jars as built for this machine, with the platform's native code in place of its own."""
    native = [jar for jar in jvm.jars_in(layout.JARS) if platforms.of_jars([jar]) != platforms.PURE]
    jars = scratch / "jars"
    shutil.copytree(layout.JARS, jars, ignore=lambda *_: [jar.name for jar in native])
    if platform != platforms.PURE:
        maven.add_native_code(layout.CHECKOUT, platform, scratch)
    return jars
