"""The Maven build, for lab.py and for the wheel."""

import shutil
import sys
import tempfile
from pathlib import Path

from penaltylab import jvm
from penaltylab.processes import Failure, run_quietly

_INSTALL = {
    "darwin": "brew install maven",
    "win32": "choco install maven",
}.get(sys.platform, "sudo apt install maven")


def require() -> str:
    """Maven's launcher, once it and a JDK are known to be there."""
    jvm.find()
    launcher = shutil.which("mvn")
    if launcher is None:
        raise Failure(
            "PenaltyLab needs Maven, but `mvn` is not on the PATH: "
            f"install it with `{_INSTALL}` or from https://maven.apache.org."
        )
    return launcher


def command(*arguments: str) -> list[str | Path]:
    return [require(), "--batch-mode", "--no-transfer-progress", *arguments]


def bundle(checkout: Path, jars: Path) -> None:
    """Replaces the folder `jars` by the library and this platform's dependencies, with POMs."""
    with tempfile.TemporaryDirectory(dir=jars.parent) as scratch:
        build = Path(scratch)
        goal = command("--quiet", "-Dmaven.test.skip", f"-Dbundle={build}", "package")
        run_quietly(goal, checkout)
        for jar in build.glob("*.jar"):
            jar.rename(build / "jars" / jar.name)
            shutil.copy(checkout / "pom.xml", build / "jars" / f"{jar.stem}.pom")
        if jars.exists():
            shutil.rmtree(jars)
        (build / "jars").rename(jars)


def add_native_code(checkout: Path, platform: str, build: Path) -> None:
    """Puts ND4J's backend for any platform into the folder `jars` of `build`."""
    settings = [f"-Dbundle={build}", f"-Djavacpp.platform={platform}"]
    run_quietly(command("--quiet", *settings, "dependency:copy-dependencies@backend"), checkout)
