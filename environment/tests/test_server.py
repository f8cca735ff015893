"""JupyterLab as lab.py and the `penaltylab` command start it."""

import json
import os
import re
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request

import pytest
from support import LAB

LAX_SETTINGS = """
c.ServerApp.ip = "127.0.0.2"
c.ServerApp.token = ""
c.IdentityProvider.token = ""
"""


def read(address):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with opener.open(address, timeout=60) as response:
        return response.read().decode()


def get(address):
    return json.loads(read(address))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_for(port):
    """Jupyter prints its address a moment before it listens."""
    for _ in range(300):
        with socket.socket() as client:
            if client.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.1)


def test_it_listens_on_loopback_and_wants_its_token_whatever_the_settings(tmp_path):
    (tmp_path / "jupyter_server_config.py").write_text(LAX_SETTINGS)
    private = {"JUPYTER_CONFIG_DIR": str(tmp_path), "JUPYTER_RUNTIME_DIR": str(tmp_path)}
    port = free_port()
    server = subprocess.Popen(
        [sys.executable, LAB, "--no-browser", "--port", str(port)],
        env={**os.environ, **private, "JUPYTER_TOKEN": ""},
        stdin=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
    )
    try:
        first_page = r"(http://\S+)/lab/tree/00-start-here\.ipynb\?token=(\w{32,})"
        printed = (re.search(first_page, line) for line in server.stderr)
        address, token = next(filter(None, printed)).groups()
        wait_for(port)
        listing = get(f"{address}/api/contents?token={token}")
        assert "01-a-first-penalty.ipynb" in [entry["name"] for entry in listing["content"]]
        assert get(f"{address}/api/kernelspecs?token={token}")["default"] == "penaltylab"
        page = read(f"{address}/lab?token={token}")
        assert re.search(r'"disabledExtensions": \[[^]]*:announcements"', page)
        with pytest.raises(urllib.error.HTTPError, match="403"):
            get(f"{address}/api/contents")
        (running,) = tmp_path.glob("jpserver-*.json")
        assert json.loads(running.read_text())["hostname"] == "127.0.0.1"
    finally:
        server.terminate()
        server.communicate(timeout=60)
