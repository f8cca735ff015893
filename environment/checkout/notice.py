"""A wheel's NOTICE: its jars, the native libraries and fonts in them, and the terms of each."""

import re
import zipfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from xml.etree import ElementTree

from penaltylab import jvm
from penaltylab.processes import Failure

_OPENING = """\
PenaltyLab is under the Apache License 2.0, in the file LICENSE.

This wheel bundles the jars below, unchanged. The licences of a jar are those that its Maven POM
states, and of several, any one may be chosen. Texts and notices that came inside it are still
there. Under a jar stand the native libraries and fonts in it that have terms of their own.
"""

_GCC = "GCC's runtime, GPL-3.0-or-later WITH GCC-exception-3.1; source at https://gcc.gnu.org/releases.html"
# By the start of a file's name. None means that the jar's own licence covers it.
_PARTS = {
    r"(lib)?(jni|nd4jcpu)": None,
    r"libopenblas": "OpenBLAS with LAPACK, BSD-3-Clause; https://github.com/OpenMathLib/OpenBLAS",
    r"lib(gcc_s|gfortran|gomp|stdc\+\+)": _GCC,
    r"libquadmath": "GCC's, LGPL-2.1-or-later; source at https://gcc.gnu.org/releases.html",
    r"libwinpthread": "mingw-w64's, MIT and BSD-3-Clause; https://www.mingw-w64.org",
    r"api-ms-win|concrt|libomp140|msvcp|ucrtbase|vcomp|vcruntime": (
        "Microsoft's C and C++ runtime, under the terms of Visual Studio's redistributable code"
    ),
    r"DejaVu": "Bitstream Vera and Arev licences, in the file LICENSE beside it",
    r"LiberationSans": "SIL Open Font License 1.1",
}
_LIBRARY_OR_FONT = re.compile(r"\.(so(\.\d+)*|dylib|dll|ttf|otf)$")


def text(folder: Path) -> str:
    """For the jars in the folder, which also holds their POMs and the parents of those."""
    lines = [_OPENING]
    for jar in jvm.jars_in(folder):
        lines += [jar.name, *(f"    {line}" for line in [*_licences(jar), *_parts(jar)])]
    return "\n".join(lines) + "\n"


def _licences(jar: Path) -> list[str]:
    poms = [pom for pom in jar.parent.glob("*.pom") if f"{jar.stem}-".startswith(f"{pom.stem}-")]
    while poms and poms[0].exists():
        project = ElementTree.parse(poms[0])
        if licences := project.findall("{*}licenses/{*}license"):
            return [f"{_field(each, 'name')} {_field(each, 'url')}".strip() for each in licences]
        parent = project.find("{*}parent")
        if parent is None:
            break
        group, name, version = (_field(parent, key) for key in ("groupId", "artifactId", "version"))
        poms = [jar.with_name(f"{group}.{name}-{version}.pom")]
    raise Failure(f"No POM states a licence for {jar.name}, so no wheel may bundle it.")


def _field(element: ElementTree.Element, name: str) -> str:
    return " ".join(element.findtext("{*}" + name, "").split())


def _parts(jar: Path) -> Iterator[str]:
    with zipfile.ZipFile(jar) as archive:
        entries = sorted(filter(_LIBRARY_OR_FONT.search, archive.namelist()))
    for entry in entries:
        start = next((key for key in _PARTS if re.match(key, PurePosixPath(entry).name)), None)
        if start is None:
            raise Failure(f"{jar.name} holds {entry}: add its licence to {Path(__file__).name}.")
        if _PARTS[start]:
            yield f"{entry}: {_PARTS[start]}"
