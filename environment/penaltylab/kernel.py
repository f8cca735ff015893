"""What the kernel spec runs: JJava, with the library on its class path.

The spec cannot hold paths or flags itself, since a wheel does not know where it will be installed
or on which JDK it will run.
"""

import importlib.metadata
import os
import sys
from pathlib import Path

from penaltylab import jvm, layout
from penaltylab.processes import Failure, hand_over, reporting_failures


@reporting_failures
def main() -> int:
    jars = jvm.jars_in(layout.JARS)
    if not jars:
        raise Failure(f"There are no jars in {layout.JARS}: run environment/lab.py to build them.")
    jdk = jvm.find()
    users = [Path(entry) for entry in os.getenv("JJAVA_CLASSPATH", "").split(os.pathsep) if entry]
    command: list[str | Path] = [
        jdk.java,
        *jdk.flags(),
        "--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED",
        f"-Dpenaltylab.launcher={os.getpid()}",  # the JVM ends when this process does
        *os.getenv("JJAVA_JVM_OPTS", "").split(),
        "-jar",
        _jjava_jar(),
        sys.argv[1],
    ]
    variables = {**os.environ, "JJAVA_CLASSPATH": jvm.class_path(jars + users)}
    if sys.platform == "linux" and variables.get("LC_ALL") in ("C", "POSIX"):
        variables["LC_ALL"] = "C.UTF-8"  # else Java opens no path that has an accent
    return hand_over(command, variables)


def _jjava_jar() -> Path:
    files = importlib.metadata.files("jjava") or []
    return next(Path(file.locate()).resolve() for file in files if file.name == "jjava.jar")


if __name__ == "__main__":
    sys.exit(main())
