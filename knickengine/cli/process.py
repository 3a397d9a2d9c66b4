"""How the process ends: with a verdict only if the command finished and all of it was written."""

import errno
import gc
import os
import sys
from contextlib import redirect_stderr, redirect_stdout, suppress

from knickengine.cli.interrupts import CleanUpOnCtrlC
from knickengine.cli.streams import OutputLostError, WatchedStream

CANNOT_WRITE, UNFORESEEN, PIPE_CLOSED = 2, 70, 141


def run_to_the_end() -> int:
    output, errors = WatchedStream(sys.stdout), WatchedStream(sys.stderr)
    with redirect_stdout(output.as_text()), redirect_stderr(errors.as_text()):
        try:
            status = _run_command()
        except BaseException:  # a panic in polars is no Exception
            status = UNFORESEEN
            if not (output.failure or errors.failure):
                _report_unforeseen()
        if failure := output.failure or errors.failure:
            return _status_of_lost_output(failure)
    return status


def _run_command() -> int:
    gc.disable()  # the collector would walk all that is imported, again and again
    from knickengine.cli.group import exit_status

    gc.freeze()
    gc.set_threshold(20_000)
    gc.enable()
    with CleanUpOnCtrlC():
        return exit_status()


def _report_unforeseen() -> None:
    from traceback import format_exc

    _say(
        f"{format_exc()}error: knickengine failed in a way that was not foreseen, and there is no "
        "verdict. Please report it, with the lines above."
    )


def _status_of_lost_output(failure: OSError) -> int:
    # Windows calls a write to a closed pipe an invalid argument.
    if failure.errno == errno.EPIPE or (os.name == "nt" and failure.errno == errno.EINVAL):
        return PIPE_CLOSED
    _say(
        f"error: the output cannot be written: {failure.strerror}. What was written is "
        "incomplete; send it somewhere else."
    )
    return CANNOT_WRITE


def _say(message: str) -> None:
    with suppress(OutputLostError):
        print(message, file=sys.stderr)
