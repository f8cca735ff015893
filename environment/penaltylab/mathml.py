"""LaTeX as MathML, which browsers draw by themselves: no script and no network."""

import html
from xml.etree import ElementTree

from latex2mathml.converter import convert_to_element


def from_latex(latex: str, *, block: bool) -> str:
    """The formula as a <math> element, or its source as code if it cannot be read."""
    known = latex.replace("{aligned}", "{align*}").replace("{gathered}", "{matrix}")
    try:
        math = convert_to_element(known, display="block" if block else "inline")
    except Exception:  # the converter's errors have no common class
        return f'<code class="unread-formula">{html.escape(latex)}</code>'
    # The converter leaves character references in the text, and its own serialiser unescapes
    # all of it, a user's "<script>" too.
    for element in math.iter():
        element.text = element.text and html.unescape(element.text)
        if element.text == "*":
            element.text = "∗"  # a text asterisk is raised already, and would float above x
        elif element.text == "/":
            element.attrib.update(lspace="0", rspace="0")
        elif element.tag == "mi" and "Α" <= (element.text or "") <= "Ω":
            element.set("mathvariant", "normal")  # Greek capitals are upright in LaTeX
    math.attrib.pop("xmlns", None)
    return ElementTree.tostring(math, encoding="unicode", method="html")


def from_output(text: str) -> str:
    """A cell's text/latex output, with or without its dollar signs."""
    return from_latex(text.strip().strip("$"), block=True)
