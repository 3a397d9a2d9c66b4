"""The one family of exceptions, and the helpers that word them."""

from collections.abc import Callable, Iterable

import numpy as np

from knickengine.base.arrays import Mask, any_of
from knickengine.base.spread import Diverges


class KnickengineError(Exception):
    """Base of every error that knickengine raises on purpose."""


class InputError(KnickengineError, ValueError):
    """A member, configuration or list is wrong. The message gives place, cause and remedy."""


class PluginError(KnickengineError):
    """A plugin that the run needs is missing or faulty. The message names it."""


class PluginWarning(UserWarning):
    """A plugin that the run does not need is faulty."""


class RowsError(InputError):
    """Some members of an array are wrong; a list marks those and checks the rest."""

    def __init__(self, wrong: Mask, describe: Callable[[int], str]) -> None:
        self.wrong = wrong
        self.describe = describe
        first = int(np.argmax(wrong))
        super().__init__(describe(first) + (f" (at index {first})" if len(wrong) > 1 else ""))

    def __reduce__(self) -> tuple[type[InputError], tuple[str]]:
        return InputError, (str(self),)


def reject(wrong: Mask, message: str | Callable[[int], str]) -> None:
    if any_of(wrong):
        raise RowsError(wrong, message if callable(message) else lambda _: message)


class located:
    """Put the place in front of any input error raised inside."""

    def __init__(self, place: str) -> None:
        self._place = place

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, RowsError):
            describe = error.describe
            raise RowsError(error.wrong, lambda row: f"{self._place}: {describe(row)}") from None
        if isinstance(error, InputError):
            error.args = (f"{self._place}: {error}",)


class blamed:
    """Name the plugin in any unforeseen error raised inside."""

    def __init__(self, plugin: str, part: str) -> None:
        self._plugin, self._part = plugin, part

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if (
            kind
            and isinstance(error, Exception | SystemExit)
            and not isinstance(error, KnickengineError | Diverges)
        ):
            raise PluginError(
                f"plugin '{self._plugin}': {self._part} failed with {type(error).__name__}: "
                f"{error}. Repair or uninstall the plugin."
            ) from error


def quoted(value: object) -> str:
    text = repr(str(value) if isinstance(value, str) else value)
    return text if len(text) <= 70 else text[:67] + "..."


def nearest(name: object, known: Iterable[str], count: int = 3, cutoff: float = 0.6) -> list[str]:
    from difflib import get_close_matches

    by_lower = {option.lower(): option for option in known}
    matches = get_close_matches(str(name)[:80].lower(), by_lower, count, cutoff)
    return [by_lower[match] for match in matches]


def unknown(what: str, name: object, known: Iterable[str], remedy: str = "") -> InputError:
    options = list(known)
    if close := nearest(name, options):
        remedy = f"Did you mean {' or '.join(map(repr, close))}? {remedy}"
    elif not remedy:
        remedy = f"Choose from: {', '.join(options)}." if options else "Remove it."
    return InputError(f"unknown {what} {quoted(name)}. {remedy}".strip())
