"""Checks compression members against buckling.

The names are imported when they are first used. The command passes through this file, and must
be able to answer Ctrl-C before NumPy loads.
"""

TYPE_CHECKING = False  # not typing's, which is slow to import
if TYPE_CHECKING:
    from knickengine.api import Engine
    from knickengine.base.errors import InputError, KnickengineError, PluginError, PluginWarning
    from knickengine.input.member import read_member
    from knickengine.model.formula import Step
    from knickengine.model.member import Member
    from knickengine.output.result import Result
    from knickengine.output.results import Results
else:
    _HOMES = {
        "Engine": "knickengine.api",
        "InputError": "knickengine.base.errors",
        "KnickengineError": "knickengine.base.errors",
        "PluginError": "knickengine.base.errors",
        "PluginWarning": "knickengine.base.errors",
        "Result": "knickengine.output.result",
        "Step": "knickengine.model.formula",
        "Member": "knickengine.model.member",
        "Results": "knickengine.output.results",
        "read_member": "knickengine.input.member",
    }

    def __getattr__(name: str) -> object:
        from importlib import import_module

        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(import_module(_HOMES[name]), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *_HOMES})


__all__ = [
    "Engine",
    "InputError",
    "KnickengineError",
    "Member",
    "PluginError",
    "PluginWarning",
    "Result",
    "Results",
    "Step",
    "read_member",
]
