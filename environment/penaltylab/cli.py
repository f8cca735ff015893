"""The `penaltylab` command: copies the course to a folder and opens it."""

import argparse
import os
from pathlib import Path

from penaltylab import checkup, handout, jvm, layout, options, server
from penaltylab.processes import reporting_failures, say


@reporting_failures
def main() -> int:
    parser = argparse.ArgumentParser(
        prog="penaltylab",
        description="Copy the course to a folder, keeping every file that is there, and open it.",
    )
    parser.add_argument(
        "folder", nargs="?", type=Path, default="penaltylab-course", help="default: %(default)s"
    )
    parser.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    parser.add_argument(
        "--check", action="store_true", help="only say what works, and how to mend what does not"
    )
    parser.add_argument(
        "--handout",
        action="store_true",
        help="only write FOLDER/students, without answers, and FOLDER/solutions",
    )
    options.add_server_options(parser)
    chosen = parser.parse_args()
    if chosen.check:
        return checkup.main()
    if chosen.handout:
        handout.write(chosen.folder)
        return 0
    copied, kept = copy_course(chosen.folder)
    say(f"The course is in {chosen.folder.resolve()}: {copied} files copied, {kept} of yours kept.")
    if not chosen.copy_only:
        jvm.find()
        server.serve(chosen.folder, chosen)
    return 0


def copy_course(folder: Path) -> tuple[int, int]:
    """Copies the files that are missing; returns their count and that of the ones left alone."""
    files = layout.course_files()
    missing = [file for file in files if not os.path.lexists(folder / file)]
    for file in missing:
        (folder / file).parent.mkdir(parents=True, exist_ok=True)
        with (folder / file).open("xb") as copy:
            copy.write((layout.NOTEBOOKS / file).read_bytes())
    return len(missing), len(files) - len(missing)
