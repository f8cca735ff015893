"""What lab.py does in a checkout. It needs only the standard library, and is not in the wheel."""
