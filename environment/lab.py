"""PenaltyLab from a checkout: builds what changed, privately in .lab/, then does a command."""

import sys

if sys.version_info < (3, 11):  # noqa: UP036 - this file has to load on any Python to say so
    sys.exit("PenaltyLab needs Python 3.11 or later: get it from https://www.python.org/downloads/")

from checkout.commands import main

if __name__ == "__main__":
    sys.exit(main())
