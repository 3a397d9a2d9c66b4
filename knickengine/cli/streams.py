"""Standard streams that remember a failed write, whatever click or polars make of the error."""

import errno
import io
import os
from typing import Any, TextIO


class OutputLostError(Exception):
    """No OSError, which click would turn into status 1."""


class WatchedStream(io.BufferedIOBase):
    """Passes each write on at once and in full. A stream that was closed at start-up is None."""

    def __init__(self, stream: TextIO | None) -> None:
        self._stream = stream
        self.failure: OSError | None = None

    def as_text(self) -> TextIO:
        own: Any = self
        return io.TextIOWrapper(own, "utf-8", "backslashreplace", write_through=True)

    def writable(self) -> bool:
        return True

    def isatty(self) -> bool:
        return self._stream is not None and self._stream.isatty()

    def fileno(self) -> int:
        return super().fileno() if self._stream is None else self._stream.fileno()

    def write(self, data: Any, /) -> int:
        view = memoryview(data).cast("B")
        try:
            self._pass_on(view)
        except OSError as error:
            self.failure = self.failure or error
            self._discard_the_rest()
            raise OutputLostError from error
        return len(view)

    def _pass_on(self, rest: memoryview) -> None:
        while rest:
            if self._stream is None:
                raise OSError(errno.EBADF, "it is closed")
            # Under `python -u` the stream has no buffer, and may take only a part.
            if not (taken := self._stream.buffer.write(rest)):
                raise OSError(errno.EAGAIN, os.strerror(errno.EAGAIN))
            self._stream.buffer.flush()
            rest = rest[taken:]

    def _discard_the_rest(self) -> None:
        """Or else Python would try again as it exits, complain, and change the status."""
        if self._stream is not None:
            with open(os.devnull, "wb") as nowhere:
                os.dup2(nowhere.fileno(), self._stream.fileno())
