"""The wheel's build step: adds the jars, their NOTICE and the course from the checkout."""

import os
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

sys.path.insert(0, str(Path(__file__).parent))

from checkout import notice
from penaltylab import jvm, layout, maven, platforms
from penaltylab.processes import Failure


class MavenBuild(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if not (layout.CHECKOUT / "pom.xml").exists():
            sys.exit("Build the wheel inside a whole checkout: `pip wheel ./environment`.")
        self._scratch = tempfile.TemporaryDirectory()
        terms = Path(self._scratch.name, "NOTICE")
        try:
            folder = self._jars()
            terms.write_text(notice.text(folder), encoding="utf-8")
        except Failure as failure:
            sys.exit(str(failure))
        jars = jvm.jars_in(folder)
        included = build_data["force_include"]
        for jar in jars:
            included[str(jar)] = f"penaltylab/jars/{jar.name}"
        for file in layout.course_files():
            included[str(layout.NOTEBOOKS / file)] = f"penaltylab/notebooks/{file.as_posix()}"
        script = layout.READ_OUTS
        included[str(script)] = f"penaltylab/{script.name}"
        static = "share/jupyter/labextensions/penaltylab/static"
        build_data["shared_data"][str(script)] = f"{static}/{script.name}"
        for file in (layout.CHECKOUT / "LICENSE", terms):
            build_data["extra_metadata"][str(file)] = file.name
        build_data["tag"] = f"py3-none-{platforms.TAGS[platforms.of_jars(jars)]}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()

    def _jars(self) -> Path:
        """The folder that `lab.py wheels` gathered, or else a new build for this machine."""
        if gathered := os.environ.get("PENALTYLAB_JARS"):
            return Path(gathered)
        folder = Path(self._scratch.name, "jars")
        maven.bundle(layout.CHECKOUT, folder)
        return folder
