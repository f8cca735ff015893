"""The platforms for which ND4J has native code, by the names that its jars end in."""

from collections.abc import Iterable
from pathlib import Path

PURE = "pure"

# A tag names the oldest system on which the wheel works, not the oldest on which all its native
# code loads: where that does not, the library runs in pure Java, as the pure wheel would.
TAGS = {
    "linux-x86_64": "manylinux2014_x86_64.manylinux_2_17_x86_64",
    "linux-arm64": "manylinux2014_aarch64.manylinux_2_17_aarch64",
    "macosx-x86_64": "macosx_10_9_x86_64",
    "macosx-arm64": "macosx_11_0_arm64",
    "windows-x86_64": "win_amd64",
    PURE: "any",
}


def of_jars(jars: Iterable[Path]) -> str:
    """The platform whose native code is among the jars."""
    return next((name for jar in jars for name in TAGS if jar.stem.endswith(f"-{name}")), PURE)


def of_jvm(system: str, processor: str) -> str:
    """From Java's `os.name` and `os.arch`. The result need not be one of `TAGS`."""
    family = system.lower().split()[0].replace("mac", "macosx")
    return family + "-" + {"amd64": "x86_64", "aarch64": "arm64"}.get(processor, processor)
