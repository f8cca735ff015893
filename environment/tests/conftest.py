"""The tests run in the Jupyter environment that lab.py makes, where the kernel is installed."""

import os

import pytest

from checkout import browser


@pytest.fixture(autouse=True, scope="session")
def no_downloads():
    os.environ["PENALTYLAB_OFFLINE"] = "1"


@pytest.fixture
def no_data(monkeypatch, tmp_path):
    """Neither a data folder nor anything in the cache."""
    monkeypatch.delenv("PENALTYLAB_DATA", raising=False)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))


@pytest.fixture(scope="session")
def chromium():
    executable = browser.find_chromium()
    if executable is None:
        pytest.skip("No browser: install Chromium, or name one in PENALTYLAB_BROWSER.")
    with browser.chromium(executable) as running:
        yield running


@pytest.fixture(scope="session")
def lab(chromium, tmp_path_factory):
    with browser.jupyterlab(tmp_path_factory.mktemp("lab")) as running:
        yield running
