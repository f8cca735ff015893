"""Notebooks as offline HTML."""

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output

from penaltylab import mathml, pages


def written(tmp_path, **cells):
    pages.write({name: nbformat.v4.new_notebook(cells=c) for name, c in cells.items()}, tmp_path)
    return {path.stem: path.read_text(encoding="utf-8") for path in tmp_path.glob("*.html")}


def showing(data, metadata=None):
    return new_code_cell("x", outputs=[new_output("display_data", data, metadata=metadata or {})])


def test_formulas_of_prose_and_outputs_need_no_script(tmp_path):
    cells = [new_markdown_cell(r"Take $x_\lambda$."), showing({"text/latex": r"$$\frac{a}{b}$$"})]
    page = written(tmp_path, one=cells)["one"]
    assert "<msub><mi>x</mi><mi>λ</mi></msub>" in page
    assert "<mfrac>" in page
    assert "<script" not in page


def test_aligned_lines_become_a_table():
    math = mathml.from_latex(r"\begin{aligned} a &= 1 \\ b &= 2 \end{aligned}", block=True)
    assert math.count("<mtr>") == 2
    assert "&amp;" not in math


def test_text_in_a_formula_stays_text():
    assert "<script" not in mathml.from_latex(r"\text{<script>alert(1)</script>}", block=False)
    assert mathml.from_latex("<b>^", block=False).endswith("&lt;b&gt;^</code>")


def test_a_picture_keeps_its_alt_text_and_width(tmp_path):
    data = {"image/png": "AAAA", "text/plain": 'A "sweep"'}
    page = written(tmp_path, one=[showing(data, {"image/png": {"width": 700}})])["one"]
    assert """alt='A "sweep"'""" in page
    assert 'width="700"' in page


def test_the_index_and_the_pages_link_to_each_other(tmp_path):
    first = new_markdown_cell("# 1. A < B\n\nWhy?\n\nSee [the next](two.ipynb#end).")
    site = written(tmp_path, one=[first], two=[new_code_cell("1")])
    assert '<a href="one.html">1. A &lt; B</a>' in site["index"]
    assert "Why?" in site["index"]
    assert "See" not in site["index"]
    assert '<a href="two.html">two</a>' in site["index"]
    assert 'href="two.html#end"' in site["one"]
    assert 'href="one.html"' in site["two"]
