"""JupyterLab on the loopback address with a token, whatever the user's Jupyter settings say."""

import argparse
import asyncio
import os
import secrets
from pathlib import Path
from typing import Any

from jupyter_server.auth.identity import PasswordIdentityProvider
from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection
from jupyterlab.labapp import LabApp

from penaltylab import options

FIRST_NOTEBOOK = "00-start-here.ipynb"


class PrintedToken(PasswordIdentityProvider):
    """Jupyter prints the address with its token only if it takes the token for its own."""

    token_generated = True


class PromptConnection(ZMQChannelsWebsocketConnection):
    """Without Nagle's algorithm, which holds a live figure's messages back for up to 40 ms."""

    def connect(self) -> asyncio.Future[None] | None:
        self.websocket_handler.set_nodelay(True)
        return super().connect()


def serve(folder: Path, chosen: argparse.Namespace) -> None:
    settings = {
        "ServerApp.root_dir": folder.resolve(),
        "ServerApp.ip": "127.0.0.1",
        "ServerApp.allow_root": True,  # containers have no other user
        "ServerApp.identity_provider_class": "penaltylab.server.PrintedToken",
        "ServerApp.kernel_websocket_connection_class": "penaltylab.server.PromptConnection",
        "IdentityProvider.token": os.environ.get("JUPYTER_TOKEN") or secrets.token_hex(24),
        "MappingKernelManager.default_kernel_name": "penaltylab",
    }
    if (folder / FIRST_NOTEBOOK).is_file():
        settings["LabApp.default_url"] = f"/lab/tree/{FIRST_NOTEBOOK}"
    if chosen.port is not None:
        settings["ServerApp.port"] = chosen.port
    arguments = [f"--{name}={value}" for name, value in settings.items()]
    # In this process, so that the token is on no command line for other users to read.
    server = LabApp.initialize_server(arguments + (["--no-browser"] if chosen.no_browser else []))
    server.web_app.settings["page_config_hook"] = _without_news
    server.start()


def _without_news(_handler: object, page: dict[str, Any]) -> dict[str, Any]:
    """No server option stops the pop-up that offers Jupyter's news, so its plugin is left out."""
    news = "@jupyterlab/apputils-extension:announcements"
    return {**page, "disabledExtensions": [*page.get("disabledExtensions", []), news]}


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("folder", type=Path)
    options.add_server_options(parser)
    parsed = parser.parse_args()
    serve(parsed.folder, parsed)
