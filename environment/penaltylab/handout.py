"""The course for a class: one copy without answers, and one with worked solutions.

A cell's metadata may hold an `answer`, the code that takes the place of UNANSWERED, and a
`solution`, the Markdown that explains it. Notebooks are read as plain JSON, so that a checkout
needs no Jupyter for this.
"""

import json
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from penaltylab import layout
from penaltylab.processes import Failure, say

Cell = dict[str, Any]


def write(out: Path) -> None:
    """Writes out/students and out/solutions, and nothing if either is there already."""
    editions = {out / "students": _for_students, out / "solutions": _solved}
    for folder in editions:
        if os.path.lexists(folder):
            raise Failure(f"{folder} is there already: move it away, or choose another folder.")
    for folder, edit in editions.items():
        for file in layout.course_files():
            content = (layout.NOTEBOOKS / file).read_bytes()
            if file.suffix == ".ipynb":
                content = _edited(file, content, edit)
            (folder / file).parent.mkdir(parents=True, exist_ok=True)
            (folder / file).write_bytes(content)
    say(f"Hand out {(out / 'students').resolve()}, and keep {(out / 'solutions').resolve()}.")


def _edited(name: Path, content: bytes, edit: Callable[[Cell], list[Cell]]) -> bytes:
    try:
        notebook = json.loads(content)
        notebook["cells"] = [new for cell in notebook["cells"] for new in edit(cell)]
        notebook["metadata"].pop("widgets", None)
    except (ValueError, KeyError, TypeError) as cause:
        raise Failure(f"{name} is not a notebook: {cause}") from cause
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()


def _for_students(cell: Cell) -> list[Cell]:
    if cell["cell_type"] == "markdown" and "solution" in cell["metadata"]:
        return [_bare(cell), _note(cell, "*Double-click here to write your argument.*")]
    return [_bare(cell)]


def _solved(cell: Cell) -> list[Cell]:
    metadata, solved = cell["metadata"], _bare(cell)
    if "answer" in metadata:
        solved["source"] = "".join(cell["source"]).replace("UNANSWERED", metadata["answer"])
    if "solution" in metadata:
        return [solved, _note(cell, f"**Solution.** {metadata['solution']}")]
    return [solved]


def _bare(cell: Cell) -> Cell:
    """Without its answer, and without outputs, which a lecturer's own run may have left."""
    metadata = {k: v for k, v in cell["metadata"].items() if k not in ("answer", "solution")}
    unrun: Cell = {"outputs": [], "execution_count": None} if cell["cell_type"] == "code" else {}
    return {**cell, **unrun, "metadata": metadata}


def _note(cell: Cell, text: str) -> Cell:
    return {"cell_type": "markdown", "id": f"{cell['id']}-note", "metadata": {}, "source": text}
