"""The tests run in the Jupyter environment that lab.py makes, where the kernel is installed."""

import os

import pytest


@pytest.fixture(autouse=True, scope="session")
def no_downloads():
    os.environ["PENALTYLAB_OFFLINE"] = "1"


@pytest.fixture
def no_data(monkeypatch, tmp_path):
    """Neither a data folder nor anything in the cache."""
    monkeypatch.delenv("PENALTYLAB_DATA", raising=False)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
