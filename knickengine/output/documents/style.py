"""Our matplotlib settings, which hold only while we draw."""

import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import matplotlib

_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "knickengine",
    "pdf.fonttype": 42,
    "text.parse_math": False,
    "font.size": 9,
    "font.family": "sans-serif",
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
    "axes.unicode_minus": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
}
_MISSING_GLYPH = "Glyph .* missing(?#knickengine)"
# Settings and warning filters belong to the whole process, so our threads draw in turn.
DRAWING = threading.RLock()


@contextmanager
def own_style() -> Iterator[None]:
    """The user's settings play no part inside, so the same input gives the same bytes."""
    with DRAWING, _own_settings(), _no_glyph_warnings():
        yield


@contextmanager
def _own_settings() -> Iterator[None]:
    """Unlike `rc_context`, it does not undo what another thread sets meanwhile."""
    settings: Any = matplotlib.rcParams
    # Read as a plain dict, since asking for the backend would choose one.
    wanted = dict(dict.items(matplotlib.rcParamsDefault)) | dict(matplotlib.RcParams(_STYLE))
    ours = {k: own for k, own in wanted.items() if k != "backend" and settings[k] != own}
    theirs = {key: settings[key] for key in ours}
    try:
        settings.update(ours)
        yield
    finally:
        settings.update({key: own for key, own in theirs.items() if settings[key] == ours[key]})


@contextmanager
def _no_glyph_warnings() -> Iterator[None]:
    """Unlike `catch_warnings`, it leaves the other filters alone."""
    warnings.filterwarnings("ignore", _MISSING_GLYPH)
    filters: Any = warnings.filters
    added = [own for own in filters if getattr(own[1], "pattern", None) == _MISSING_GLYPH]
    try:
        yield
    finally:
        with suppress(ValueError):  # another thread has reset the filters
            for own in added:
                filters.remove(own)
