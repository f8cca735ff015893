"""The tests run in the Jupyter environment that lab.py makes, where the kernel is installed."""

import os

import pytest


@pytest.fixture(autouse=True, scope="session")
def no_downloads():
    os.environ["PENALTYLAB_OFFLINE"] = "1"
