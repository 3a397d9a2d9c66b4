"""Where no method applies: the ones that would, and the command that runs them."""

import os
import shlex
import subprocess
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

import click

from knickengine.api import Engine
from knickengine.base.errors import KnickengineError
from knickengine.cli.options import TYPED
from knickengine.engine.result import NOT_APPLICABLE
from knickengine.present.tables import printable
from knickengine.present.terminal import wrapped
from knickengine.read.config import EVERY_METHOD, load_checker

_CHOOSING = ("-c", "--config", "-m", "--method")
_MOST_IN_A_COMMAND = 3


def other_method_lines(attempt: Callable[[Engine], Mapping[str, Any]]) -> list[str]:
    """`attempt` gives each method's answer, with its `status` and `in_force`."""
    context = click.get_current_context()
    options = [
        (name, value)
        for name, value in context.meta[TYPED]
        if name not in _CHOOSING and not (name == "--set" and value.startswith("methods."))
    ]
    with suppress(KnickengineError):
        checker, _ = load_checker(EVERY_METHOD, plugins=context.params["plugins"])
        answers = attempt(Engine(checker))
        others = [name for name, answer in answers.items() if answer.status != NOT_APPLICABLE]
        if not others:
            return ["  No other method applies either; `knickengine compare` gives the reasons."]
        others.sort(key=lambda name: not answers[name].in_force)
        options += [("-m", name) for name in others[:_MOST_IN_A_COMMAND]]
        words = ["knickengine", context.info_name or "", *(w for o in options for w in o if w)]
        command = subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)
        return [*wrapped(f"These would: {', '.join(others)}. Run"), printable(f"    {command}")]
    # The member needs the user's configuration, for a material or a plugin.
    return [f'  To try every method, add "{EVERY_METHOD}" to `extends` in your configuration.']
