"""`doctor` starts the server as the installed add-in would, and says why if it cannot."""

import os
import re
import subprocess
import tempfile
import uuid
from pathlib import Path

from xlthinwall.hosts import findings
from xlthinwall.hosts.excel import addin, com_client, startup
from xlthinwall.hosts.findings import Finding

_SERVER = "xlthinwall.hosts.excel.server"
_PYWIN32 = re.compile(r"pywin32|pywintypes|pythoncom|\bwin32(?:api|com|con|event|gui|process|time)")
_REPAIR = "Run the installer again. In a Python that you manage: pip install --force-reinstall {}"
_SCANNER = "Check that no virus scanner or policy blocks it, and run the installer again."
_NEW_PYTHON = "Install Python again, then run the installer again."
_PATIENCE_SECONDS = 30  # a broken Python ends well within this, and a sound one never does


def of_server(place: Path) -> list[Finding]:
    is_ours = place.exists() and addin.runtime_of(place.read_bytes()) is not None
    return [_started(place)] if is_ours and os.name == "nt" else []


def _started(place: Path) -> Finding:
    reinstall = findings.reinstall("excel")
    try:
        command, path = addin.launch_of(place)
    except Exception:  # any damage at all
        return Finding(f"The VBA in {place} is damaged.", reinstall)
    program = command.split('"')[1]
    if not Path(program).exists():
        return Finding(f"The add-in starts {program}, which was moved or removed.", reinstall)
    # Checked first, since the environment's launcher would stop at a dialog.
    if (home := _home_of(Path(program))) and not home.exists():
        cause = f"The add-in's environment needs the Python in {home}, which was moved or removed."
        return Finding(cause, _NEW_PYTHON)
    if not path.exists():
        return Finding(f"The add-in loads {path}, which is missing.", _REPAIR.format("xlwings"))
    try:
        dll = com_client.Dll(path)
    except (OSError, AttributeError) as error:
        return Finding(f"Windows cannot load {path}: {error}", _SCANNER)
    try:
        server = dll.activate(command)
    except com_client.ComError as error:
        return cause_of(_last_words(command) or str(error))
    assert server is not None
    try:
        for module in startup.SOLVER_MODULES:
            server.invoke("Module", module)
        answer = server.invoke("CallUDF", _SERVER, "cell", ["WEB_TAU_CR", [1500, 1000, 8, 210000]])
    except com_client.ComError as error:
        return cause_of(str(error))
    finally:
        dll.activate(command, com_client.STOP)
    if not isinstance(answer, float):
        return Finding(f"The add-in's server answers {answer!r}, not a number.", reinstall)
    return Finding("The add-in's server starts, loads the solvers and answers through COM.")


def _home_of(program: Path) -> Path | None:
    """The folder of the Python that a virtual environment was made from."""
    settings = program.parent.parent / "pyvenv.cfg"
    text = settings.read_text(encoding="utf-8", errors="replace") if settings.exists() else ""
    home = re.search(r"(?m)^home *= *(.*\S)", text)
    return Path(home[1]) if home else None


def _last_words(command: str) -> str:
    """What the command prints as it fails, which the DLL throws away."""
    command = command.replace("$(CLSID)", f"{{{uuid.uuid4()}}}")
    with tempfile.TemporaryFile() as log:
        try:
            status = subprocess.run(
                command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, timeout=_PATIENCE_SECONDS
            ).returncode
        except (OSError, subprocess.TimeoutExpired):
            return ""
        log.seek(0)
        words = log.read().decode("mbcs", "replace").strip()
    return words or f"Python ended with status {status:#x}."


def cause_of(output: str) -> Finding:
    """Diagnose a traceback, or a message from the launcher or the DLL."""
    lines = [line.strip() for line in output.splitlines() if line.strip()]
    errors = [line for line in lines if re.match(r"[\w.]+(?:Error|Exception): *\S", line)]
    said = errors[-1] if errors else " ".join(lines)

    def fault(cause: str, remedy: str) -> Finding:
        return Finding(f"The add-in's server cannot run: {cause}. ({said})", remedy)

    if re.search(r"No Python at|did not find executable|pyvenv\.cfg|named 'encodings'", output):
        cause = "the Python that its environment was made from was moved or removed"
        return fault(cause, _NEW_PYTHON)
    packages = re.findall(r'File ".*site-packages[\\/](\w+)', output)
    missing = re.search(r"No module named '?(\w+)", said)
    package = missing[1] if missing else packages[-1] if packages else None
    if _PYWIN32.search(f"{said} {package}") or package == "win32":
        return fault("pywin32 is missing or broken", _REPAIR.format("pywin32"))
    if package:
        state = "a DLL is missing from" if "DLL load failed" in output else "there is damage to"
        cause = f"{package} is missing or incomplete" if missing else f"{state} {package}"
        return fault(cause, _REPAIR.format(package))
    return fault("Python does not start", _SCANNER)
