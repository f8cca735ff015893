"""Finding a JDK, and what to start it with."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from penaltylab.processes import Failure

OLDEST = 17
_INSTALL = {
    "darwin": "brew install --cask temurin",
    "win32": "winget install EclipseAdoptium.Temurin.21.JDK",
}.get(sys.platform, "sudo apt install default-jdk")
_INSTALLING = f"install one with `{_INSTALL}` or from https://adoptium.net"


class _Unfit(Exception):
    """Why a `java` will not do."""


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
    java = _java_in(Path(home)) if home else shutil.which("java")
    try:
        return _inspect(java, f"JAVA_HOME ({home}) holds none" if home else "none was found")
    except _Unfit as unfit:
        remedy = _remedy_for(home) if home else _INSTALLING
        raise Failure(f"PenaltyLab needs a JDK {OLDEST} or later, but {unfit}: {remedy}.") from None


def _java_in(home: Path) -> str | None:
    return shutil.which("java", path=str(home / "bin"))


def _remedy_for(home: str) -> str:
    """Installing a JDK does not help while JAVA_HOME points elsewhere."""
    meant = Path(home.strip('" '))
    for near in (meant, meant.parent, meant.parent.parent, meant / "Contents" / "Home"):
        with suppress(_Unfit):
            _inspect(_java_in(near))
            return f"set JAVA_HOME to {near}"
    with suppress(_Unfit):
        return f"unset JAVA_HOME, to use {_inspect(shutil.which('java')).java}"
    return f"{_INSTALLING}, and set JAVA_HOME to its folder"


def _inspect(java: str | None, if_missing: str = "") -> Jdk:
    if java is None:
        raise _Unfit(if_missing)
    listing = subprocess.run(
        [java, "--list-modules"], capture_output=True, errors="replace", check=False
    ).stdout
    version = re.search(r"^java\.base@(\d+)", listing, re.MULTILINE)
    if version is None:
        raise _Unfit(f"{java} is older or does not start")
    if int(version[1]) < OLDEST:
        raise _Unfit(f"{java} is version {version[1]}")
    # Debian's runtime has the compiler's modules, but no javac and nothing to compile against.
    javac = shutil.which("javac", path=str(Path(java).resolve().parent))
    if "jdk.jshell@" not in listing or javac is None:
        raise _Unfit(f"{java} is a runtime without a compiler")
    return Jdk(Path(java), int(version[1]))


def jars_in(folder: Path) -> list[Path]:
    return sorted(folder.glob("*.jar"))


def class_path(entries: Iterable[Path]) -> str:
    return os.pathsep.join(map(str, entries))
