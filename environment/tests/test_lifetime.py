"""The JVM ends with its kernel, in Windows's way of launching it, even in an endless loop."""

import contextlib
import sys
import time

import psutil
import pytest
from jupyter_client.manager import KernelManager

PATIENCE = 90
AS_ON_WINDOWS = """
import sys, types
from penaltylab import kernel, processes
processes.os = types.SimpleNamespace(name="nt")
sys.exit(kernel.main())
"""
ENDLESS = "System.out.println(ProcessHandle.current().pid()); for (long i = 0; i >= 0; i++) i %= 9;"


@pytest.fixture
def spinning():
    """A kernel's manager, its client and its JVM, which is in the loop."""
    manager = KernelManager(kernel_name="penaltylab")
    manager.kernel_spec.argv = [sys.executable, "-c", AS_ON_WINDOWS, "{connection_file}"]
    manager.start_kernel()
    client = manager.client()
    client.start_channels()
    client.wait_for_ready(PATIENCE)
    client.execute(ENDLESS)
    while (message := client.get_iopub_msg(timeout=PATIENCE))["msg_type"] != "stream":
        pass
    java = psutil.Process(int(message["content"]["text"]))
    assert java.pid != manager.provisioner.pid
    yield manager, client, java
    with contextlib.suppress(psutil.NoSuchProcess):
        java.kill()
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def ends(process):
    deadline = time.monotonic() + 20
    try:
        while process.status() != psutil.STATUS_ZOMBIE:
            if time.monotonic() > deadline:
                return False
            time.sleep(0.1)
    except psutil.NoSuchProcess:
        pass
    return True


def test_it_ends_when_only_its_launcher_is_killed(spinning):
    manager, _, java = spinning
    manager.provisioner.process.kill()
    assert ends(java)


def test_it_ends_by_itself_when_asked_to_restart(spinning):
    manager, client, java = spinning
    manager.interrupt_kernel()
    client.shutdown(restart=True)
    assert ends(java)
