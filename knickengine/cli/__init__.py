"""The command line. This file imports next to nothing, so that `run` starts at once."""

import sys


def run() -> None:
    from knickengine.cli.interrupts import end_at_once_on_ctrl_c

    end_at_once_on_ctrl_c()
    from knickengine.cli.process import run_to_the_end

    sys.exit(run_to_the_end())


def __getattr__(name: str) -> object:
    """`main` is the click group, for those who run a command within their own process."""
    if name != "main":
        raise AttributeError(name)
    from knickengine.cli.group import main

    return main
