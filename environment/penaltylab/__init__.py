"""The PenaltyLab Jupyter kernel and its course. The library itself is Java, in the jars."""
