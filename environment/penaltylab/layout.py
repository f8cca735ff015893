"""Where the jars and the course are: inside an installed wheel, or around it in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
CHECKOUT = PACKAGE.parent.parent
PRIVATE = CHECKOUT / ".lab"

_INSTALLED = (PACKAGE / "jars").is_dir()
JARS = (PACKAGE if _INSTALLED else PRIVATE) / "jars"
NOTEBOOKS = (PACKAGE if _INSTALLED else CHECKOUT) / "notebooks"
_FIGURES = CHECKOUT / "src" / "main" / "resources" / "org" / "penaltylab" / "figures"
READ_OUTS = (PACKAGE if _INSTALLED else _FIGURES) / "read-outs.js"


def course_files(notebooks: Path = NOTEBOOKS) -> list[Path]:
    """The notebooks and their data, relative to their folder, without Jupyter's hidden files."""
    files = (path.relative_to(notebooks) for path in notebooks.rglob("*") if path.is_file())
    return sorted(file for file in files if not any(part[0] == "." for part in file.parts))
