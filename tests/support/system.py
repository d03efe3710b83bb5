"""Programs of the operating system that the slower checks need."""

import os
import shutil
import socket
import subprocess


def as_root():
    return hasattr(os, "geteuid") and os.geteuid() == 0


def install(package):
    if not shutil.which("apt-get"):
        raise RuntimeError(f"install {package}, and put it on the PATH")
    apt = [*["sudo"] * (not as_root()), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-q"]
    subprocess.run([*apt, "update"], check=True)
    subprocess.run([*apt, "install", "--yes", "--no-install-recommends", package], check=True)


def program(name, package):
    """A program's path, after installing Debian's `package` if it is not there."""
    listed = shutil.which("dpkg-query") and subprocess.run(
        ["dpkg-query", "--show", "--showformat=${Status}", package], capture_output=True, text=True
    )
    if not shutil.which(name) or listed and "ok installed" not in listed.stdout:
        install(package)
    return shutil.which(name)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]
