"""Every Java block of the README and the docs runs; a page's blocks are one notebook."""

import re

import pytest
from support import notebook_of, outputs

from penaltylab import course, layout

PAGES = [layout.CHECKOUT / "README.md", *sorted((layout.CHECKOUT / "docs").glob("*.md"))]


def java_blocks(page):
    text = page.read_text(encoding="utf-8")
    return re.findall(r"^ *```java\n(.*?)^ *```", text, re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", list(filter(java_blocks, PAGES)), ids=lambda page: page.name)
def test_its_code_runs(page, tmp_path, no_data):
    notebook = notebook_of(*java_blocks(page))
    course.execute(notebook, tmp_path, timeout=300)
    assert not [output for output in outputs(notebook) if output.get("name") == "stderr"]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_its_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`.*?`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    links = re.findall(r"\]\((?!https?://)([^)#\s]+)", prose)
    assert [link for link in links if not (page.parent / link).exists()] == []
