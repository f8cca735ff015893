"""Finding a JDK, and what to start it with."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from penaltylab.processes import Failure

OLDEST = 17
_INSTALL = {
    "darwin": "brew install --cask temurin",
    "win32": "winget install EclipseAdoptium.Temurin.21.JDK",
}.get(sys.platform, "sudo apt install default-jdk")


class Jdk(NamedTuple):
    java: Path
    version: int

    def flags(self) -> list[str]:
        """UTF-8 whatever the locale, no window, and no warnings from SLF4J or the JVM."""
        flags = [
            "-Dfile.encoding=UTF-8",
            "-Djava.awt.headless=true",
            "-Dslf4j.internal.verbosity=ERROR",
        ]
        if self.version >= 24:
            flags += ["--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"]
        if self.version >= 26:  # JEP 500; JJava's gson and our extension write final fields
            flags += ["--enable-final-field-mutation=ALL-UNNAMED"]
        return flags


def find() -> Jdk:
    """The JDK that Maven would use: that of JAVA_HOME, else the one on the PATH."""
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    if java is None:
        raise _refusal(f"JAVA_HOME ({home}) holds none" if home else "none was found")
    listing = subprocess.run(
        [java, "--list-modules"], capture_output=True, errors="replace", check=False
    ).stdout
    version = re.search(r"^java\.base@(\d+)", listing, re.MULTILINE)
    if version is None:
        raise _refusal(f"{java} is older or does not start")
    if int(version[1]) < OLDEST:
        raise _refusal(f"{java} is version {version[1]}")
    # Debian's runtime has the compiler's modules, but no javac and nothing to compile against.
    javac = shutil.which("javac", path=str(Path(java).resolve().parent))
    if "jdk.jshell@" not in listing or javac is None:
        raise _refusal(f"{java} is a runtime without a compiler")
    return Jdk(Path(java), int(version[1]))


def jars_in(folder: Path) -> list[Path]:
    return sorted(folder.glob("*.jar"))


def class_path(entries: Iterable[Path]) -> str:
    return os.pathsep.join(map(str, entries))


def _refusal(finding: str) -> Failure:
    return Failure(
        f"PenaltyLab needs a JDK {OLDEST} or later, but {finding}: "
        f"install one with `{_INSTALL}` or from https://adoptium.net."
    )
