"""Executed notebooks as self-contained HTML pages, and their index."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from nbconvert import HTMLExporter
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from nbformat import NotebookNode

from penaltylab import layout, mathml

_TEMPLATES = layout.PACKAGE / "templates"


class Chapter(NamedTuple):
    name: str
    title: str
    opening: str


class _OfflineRenderer(IPythonRenderer):
    def inline_math(self, body: str) -> str:
        return mathml.from_latex(body, block=False)

    def block_math(self, body: str) -> str:
        return mathml.from_latex(body, block=True)

    def latex_environment(self, name: str, body: str) -> str:
        return self.block_math(rf"\begin{{{name}}}{body}\end{{{name}}}")

    def link(self, text: str, url: str, title: str | None = None) -> str:
        return super().link(text, re.sub(r"^([^:]*)\.ipynb(?=#|$)", r"\1.html", url), title)


def write(notebooks: Mapping[str, NotebookNode], out: Path) -> None:
    """Writes NAME.html for each notebook, linked in the order given, and index.html."""
    exporter = HTMLExporter(
        template_name="basic",
        template_file="notebook.html.j2",
        extra_template_paths=[str(_TEMPLATES)],
        filters={"offline_markdown": _markdown, "offline_latex": mathml.from_output},
    )
    chapters = [_chapter(name, notebook) for name, notebook in notebooks.items()]
    script = layout.READ_OUTS.read_text(encoding="utf-8")
    for before, chapter, after in zip(
        [None, *chapters], chapters, [*chapters[1:], None], strict=False
    ):
        notebook = notebooks[chapter.name]
        read_outs = script if _has_picture(notebook) else ""
        resources = {"before": before, "chapter": chapter, "after": after, "read_outs": read_outs}
        page, _ = exporter.from_notebook_node(notebook, resources)
        (out / f"{chapter.name}.html").write_text(page, encoding="utf-8")
    index = exporter.environment.get_template("contents.html.j2").render(chapters=chapters)
    (out / "index.html").write_text(index, encoding="utf-8")


def _has_picture(notebook: NotebookNode) -> bool:
    outputs = (output for cell in notebook.cells for output in cell.get("outputs", []))
    return any("image/png" in output.get("data", {}) for output in outputs)


def _markdown(source: str, attachments: Mapping[str, dict[str, str]] | None = None) -> str:
    renderer = _OfflineRenderer(
        escape=False, exclude_anchor_links=True, attachments=dict(attachments or {})
    )
    return MarkdownWithMath(renderer=renderer).render(source)


def _chapter(name: str, notebook: NotebookNode) -> Chapter:
    """Its title is the first heading, and its opening the paragraph after that."""
    prose = "\n\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    start = re.search(r"^# +(.+)\s*((?:[^#\n].*\n?)*)", prose, re.MULTILINE)
    return Chapter(name, start[1], start[2]) if start else Chapter(name, name, "")
