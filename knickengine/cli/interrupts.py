"""Ctrl-C ends the process by its signal, so that a shell's loop ends too, and without traceback."""

import os
import signal
import sys

INTERRUPTED = 130


def end_at_once_on_ctrl_c() -> None:
    """For start-up and shutdown, when there is nothing to clean up."""
    _on_ctrl_c(signal.SIG_DFL)


class CleanUpOnCtrlC:
    """Inside, Ctrl-C first unwinds the stack, which removes half-written files.

    It is also remembered, since a library may swallow the exception or turn it into another.
    """

    has_come = False

    def __enter__(self) -> None:
        self._report_unraisable = sys.unraisablehook
        sys.unraisablehook = self._unraisable
        _on_ctrl_c(self._interrupt)

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        try:
            end_at_once_on_ctrl_c()
        finally:
            sys.unraisablehook = self._report_unraisable
            if self.has_come or isinstance(error, KeyboardInterrupt):
                _end()

    def _interrupt(self, number: int, frame: object) -> None:
        self.has_come = True
        end_at_once_on_ctrl_c()  # whoever presses it twice will not wait
        raise KeyboardInterrupt

    def _unraisable(self, arguments: "sys.UnraisableHookArgs") -> None:
        if not self.has_come:
            self._report_unraisable(arguments)


def _on_ctrl_c(handler: "signal._HANDLER") -> None:
    # A background job is started with the signal ignored, and must stay so.
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, handler)


def _end() -> None:
    if os.name == "posix":  # on Windows a raised signal gives status 3, which is a verdict
        signal.raise_signal(signal.SIGINT)
    os._exit(INTERRUPTED)
