import re
import shlex
import shutil
import subprocess

import pytest

from helpers import run

_OPTION = re.compile(r'--[a-z-]+ (?:"[^"]*"|[^\s,]*[^\s,.])')


def _as_a_shell_splits(text):
    if not shutil.which("sh"):
        return shlex.split(text)
    done = subprocess.run(["sh", "-c", f"printf '%s\\0' {text}"], capture_output=True, check=True)
    return done.stdout.decode().split("\0")[:-1]


@pytest.fixture
def batch(tmp_path):
    """Runs the command on a list, given as text or as bytes."""

    def command(content, *words):
        path = tmp_path / "list"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return run("batch", path, "-m", "tetmajer", *words)

    return command


@pytest.fixture
def refused(batch):
    """The message on a list with one fault, after each of its remedies has been pasted."""

    def command(content, *words, passes=0):
        done = batch(content, *words)
        assert done.exit_code == 2, done.output
        assert len(re.findall(r"tetmajer +pass", done.stdout)) == passes, done.output
        message = done.stderr or done.stdout.partition("\nErrors\n")[2].partition("\n\n")[0]
        remedies = set(_OPTION.findall(re.sub(r"than --\w+", "", message)))
        assert remedies, message
        for remedy in remedies:
            again = batch(content, *words, *_as_a_shell_splits(remedy))
            assert again.exit_code in (0, 1, 3), (remedy, again.output)
        return " ".join(message.split())

    return command
