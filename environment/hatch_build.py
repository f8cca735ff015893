"""The wheel's build step: runs Maven, and adds the jars and the course from the checkout."""

import re
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

sys.path.insert(0, str(Path(__file__).parent))

from penaltylab import layout, maven
from penaltylab.processes import Failure


class MavenBuild(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if not (layout.CHECKOUT / "pom.xml").exists():
            sys.exit("Build the wheel inside a whole checkout: `pip wheel ./environment`.")
        self._scratch = tempfile.TemporaryDirectory()
        jars = Path(self._scratch.name, "jars")
        try:
            maven.bundle(layout.CHECKOUT, jars)
        except Failure as failure:
            sys.exit(str(failure))
        included = build_data["force_include"]
        included[str(jars)] = "penaltylab/jars"
        for file in layout.course_files():
            included[str(layout.NOTEBOOKS / file)] = f"penaltylab/notebooks/{file.as_posix()}"
        build_data["extra_metadata"][str(layout.CHECKOUT / "LICENSE")] = "LICENSE"
        if any(jars.glob("*-x86_64.jar")):
            build_data["tag"] = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()
