"""Where in its own files a plugin has failed to load."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from knickengine.hookspecs import PROJECT

_LOADERS = {PROJECT, "pluggy", *sys.stdlib_module_names}


class LoadFault(Exception):
    """The message gives the cause, with file and line."""


@contextmanager
def traced_to(suspect: object) -> Iterator[None]:
    """The plugin or hook `suspect` is the place of an error that no line of its own has raised."""
    try:
        yield
    except (Exception, SystemExit) as error:
        cause, place = str(error), _innermost_line(error) or _definition(suspect, str(error))
        if isinstance(error, SyntaxError) and error.lineno and _is_file(error.filename):
            cause, place = error.msg, f"{error.filename}, line {error.lineno}"
        fault = f"{type(error).__name__}: {' '.join(cause.split())}"
        raise LoadFault(f"{fault.removesuffix('.')} ({place})" if place else fault) from error


def _is_file(name: str | None) -> bool:
    return name is not None and not name.startswith("<")


def _innermost_line(error: BaseException) -> str | None:
    """The first package that the loaders have called is the plugin's; any later one a library."""
    from traceback import walk_tb

    own, place = None, None
    for frame, line in walk_tb(error.__traceback__):
        package = str(frame.f_globals.get("__name__")).partition(".")[0]
        if package not in _LOADERS and _is_file(file := frame.f_code.co_filename):
            own = own or package
            if package == own:
                place = f"{file}, line {line}"
    return place


def _definition(suspect: object, message: str) -> str | None:
    """Of the hook that the message names, or else of the suspect itself."""
    named = [getattr(suspect, name, None) for name in re.findall(rf"\b{PROJECT}_\w+", message)]
    for function in (*named, suspect):
        if code := getattr(function, "__code__", None):
            return f"{code.co_filename}, line {code.co_firstlineno}"
    return getattr(suspect, "__file__", None)
