"""One file for each shape, which ends in `SHAPE = ...`. h lies along z, and b along y."""

from collections.abc import Iterator, Mapping
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from knickengine.sections.shape import Shape

_FILES = {
    "round": "round_bar",
    "tube": "tube",
    "rectangle": "rectangle",
    "box": "box",
    "I": "i_section",
    "U": "channel",
    "T": "tee",
    "L": "angle",
    "plates": "plates",
    "properties": "properties",
}


class _Shapes(Mapping[str, "Shape"]):
    """Each is loaded when it is first used, so that more shapes do not slow the start."""

    def __init__(self) -> None:
        self._loaded: dict[str, Shape] = {}

    def __getitem__(self, name: str) -> "Shape":
        if name not in self._loaded:
            self._loaded[name] = import_module(f"{__name__}.{_FILES[name]}").SHAPE
        return self._loaded[name]

    def __iter__(self) -> Iterator[str]:
        return iter(_FILES)

    def __len__(self) -> int:
        return len(_FILES)


SHAPES: Mapping[str, "Shape"] = _Shapes()
