"""Keeping LibreOffice's own Python on the system's library.

A Linux distribution's LibreOffice embeds the system's Python, which looks for its library beside
the first python3 on PATH. If that is pyenv's or conda's, of the same minor version, it finds a
library without `uno`, and no workbook that calls a Python add-in opens. No extension has run by
then. Only the user's site folder is read sooner, so the cure is a line in a .pth file there.
"""

import json
import os
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

SYSTEM = Path("/usr/bin/python3")

_FILE = "xlthinwall-libreoffice.pth"
_QUESTION = (
    "import json, site, sys, uno; print(json.dumps("
    "[site.getusersitepackages(), sys.prefix, [p for p in sys.path if p.startswith('/')]]))"
)
# pyuno is built in only within LibreOffice, so any other program passes over this line.
_LINE = (
    "import sys; 'pyuno' in sys.builtin_module_names and sys.prefix != {prefix!a} "
    "and not __import__('importlib.machinery').machinery.PathFinder.find_spec('uno') "
    "and sys.path.__setitem__(slice(0), {path!a})\n"
)


def _cure() -> tuple[Path, str] | None:
    """The .pth file and its line. None if LibreOffice does not use the system's Python."""
    if sys.platform != "linux":
        return None
    kept = {name: os.environ[name] for name in ("HOME", "PYTHONUSERBASE") if name in os.environ}
    try:
        done = subprocess.run(
            [SYSTEM, "-s", "-c", _QUESTION], capture_output=True, timeout=60, env=kept, cwd="/"
        )
        folder, prefix, path = json.loads(done.stdout)
    except (OSError, ValueError, subprocess.TimeoutExpired):
        return None
    return Path(folder, _FILE), _LINE.format(prefix=prefix, path=path)


def protect() -> None:
    """Write the .pth file. Few users need it, so a failure is left for `doctor` to report."""
    if cure := _cure():
        file, line = cure
        with suppress(OSError):
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(line, encoding="ascii")


def release() -> None:
    """Remove the .pth file for every version of Python, since the system's may have changed."""
    if sys.platform == "linux":
        base = Path(os.environ.get("PYTHONUSERBASE") or Path.home() / ".local")
        for file in base.glob(f"lib*/python3*/site-packages/{_FILE}"):
            with suppress(OSError):
                file.unlink()


def rival() -> str | None:
    """The python3 that comes before the system's on PATH, if one does."""
    first = shutil.which("python3") if sys.platform == "linux" else None
    return first if first and Path(first).parent.resolve() != SYSTEM.parent else None
