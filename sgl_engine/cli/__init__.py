"""The `sgl` command, and the loop of the plugin's child process."""

from .commands import main

__all__ = ["main"]
