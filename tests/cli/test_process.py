"""Real processes whose output is cut, or which are interrupted: no traceback, and no verdict."""

import os
import signal
import subprocess
import sys

import click
import pytest

from helpers import EXAMPLES, STRUT
from knickengine.cli.group import main

posix = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs signals and /dev/full")
LIST = EXAMPLES / "members.csv"
COMMANDS = [
    ("--help",),
    ("check", STRUT),
    ("batch", LIST, "--format", "json"),
    ("batch", LIST, "--format", "csv"),
]
# Sends Ctrl-C at a known point, so that no test depends on timing.
INTERRUPT = "import os, signal, time\ndef interrupt(*_): os.kill(os.getpid(), 2); time.sleep(60)\n"


def start(*words, first="", **streams):
    """What the installed script does, after the code in `first`."""
    code = f"{first}\nfrom knickengine.cli import run\nrun()"
    return subprocess.Popen(
        [sys.executable, "-c", code, *map(str, words)],
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"} | streams,
    )


def ending(*words, **arguments):
    process = start(*words, **arguments)
    _, errors = process.communicate()
    return process.returncode, errors


def with_default_signal():
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # a test run in the background ignores it


def interrupted(*words, first):
    return ending(*words, first=INTERRUPT + first, preexec_fn=with_default_signal)


@posix
@pytest.mark.parametrize("words", COMMANDS)
def test_a_closed_pipe_ends_in_silence(words):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as pipe:
        assert ending(*words, stdout=pipe) == (141, "")


@posix
@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_failing_list_that_is_cut_halfway_gives_no_verdict(unbuffered, tmp_path):
    header, *rows = LIST.read_text().splitlines(keepends=True)
    (tmp_path / "long.csv").write_text(header + "".join(rows) * 1000)
    environment = os.environ | {"PYTHONUNBUFFERED": unbuffered}
    with start("batch", tmp_path / "long.csv", "--format", "csv", env=environment) as process:
        process.stdout.read(1000)
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == ("", 141)


@posix
@pytest.mark.parametrize("words", COMMANDS)
def test_a_full_disk_is_one_error(words):
    with open("/dev/full", "wb") as full:
        status, errors = ending(*words, stdout=full)
    assert status == 2 and errors.startswith("error: the output") and errors.count("\n") == 1


@posix
@pytest.mark.parametrize("form", ["csv", "parquet"])
def test_a_file_that_cannot_grow_is_one_error(form, tmp_path):
    limit = (
        "import resource, sys; sys.dont_write_bytecode = True\n"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))"
    )
    status, errors = ending("batch", LIST, "-o", tmp_path / f"out.{form}", first=limit)
    assert (status, errors.count("\n"), list(tmp_path.iterdir())) == (2, 1, [])


@posix
@pytest.mark.parametrize(
    ("closed", "words", "status"),
    [(1, ("check", STRUT), 2), (2, ("check", STRUT), 1), (2, ("check", "-h=1"), 2)],
)
def test_a_closed_stream_counts_once_it_is_needed(closed, words, status):
    found, errors = ending(*words, preexec_fn=lambda: os.close(closed))
    assert found == status and "Traceback" not in errors


@posix
def test_ctrl_c_while_numpy_loads():
    hook = (
        "import sys\n"
        "sys.addaudithook(lambda event, on: event == 'import' and on[0] == 'numpy' and interrupt())"
    )
    assert interrupted("check", STRUT, first=hook) == (-signal.SIGINT, "")


@posix
def test_ctrl_c_while_a_file_is_written_leaves_the_old_one(tmp_path):
    (out := tmp_path / "out.csv").write_text("old")
    status, errors = interrupted("batch", LIST, "-o", out, first="os.replace = interrupt")
    assert (status, errors.strip()) == (-signal.SIGINT, "")
    assert list(tmp_path.iterdir()) == [out] and out.read_text() == "old"


@posix
def test_ctrl_c_that_a_library_turns_into_an_error(tmp_path):
    (tmp_path / "slow.py").write_text(
        INTERRUPT + "try: interrupt()\nexcept KeyboardInterrupt: raise ImportError('no NumPy')"
    )
    status, errors = interrupted("check", STRUT, "--plugin", tmp_path / "slow.py", first="")
    assert status == -signal.SIGINT and "Traceback" not in errors


@pytest.mark.parametrize("fault", ["ZeroDivisionError", "EOFError", "SystemExit('why')"])
def test_an_unforeseen_exception_is_no_verdict(fault):
    first = f"from knickengine import Engine\ndef check(*_, **__): raise {fault}\n"
    status, errors = ending("check", STRUT, first=first + "Engine.check = check")
    assert status == 70 and fault.partition("(")[0] in errors and "no verdict" in errors


def test_arguments_are_not_expanded_on_windows(monkeypatch):
    monkeypatch.setattr(click.Group, "main", lambda self, **keywords: keywords)
    assert main.main()["windows_expand_args"] is False
