"""Records what a release gives for the cases in its folder.

Run it once, in tests/, with a Python in which that release is installed:

    python -m compatibility.record compatibility/release_0_1_0

After that the folder is frozen. A result that proves wrong goes into corrections.py.
"""

import json
import shutil
import sys
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

import knickengine
from compatibility.cases import cases_of, observe


def record(release):
    with TemporaryDirectory() as scratch:
        shutil.copytree(release, scratch, dirs_exist_ok=True)
        with chdir(scratch):
            seen = {name: observe(case) for name, case in cases_of(release).items()}
    lines = [
        f'"{name}":{json.dumps(figures, ensure_ascii=False, separators=(",", ":"))}'
        for name, figures in seen.items()
    ]
    (release / "expected.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
    print(f"Recorded {len(seen)} cases with {knickengine.__file__}")


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
