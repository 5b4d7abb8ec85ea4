"""The extension's place in LibreOffice, through LibreOffice's own unopkg."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from urllib.parse import unquote

from xlthinwall.hosts import findings, scratch
from xlthinwall.hosts.calc import addin, embedded_python
from xlthinwall.hosts.findings import Finding
from xlthinwall.hosts.runtime import Runtime
from xlthinwall.refusal import RefusalError

_OLDEST = ".".join(map(str, addin.OLDEST))
_GET_NEWER = f"Install LibreOffice {_OLDEST} or newer, or put its program folder on PATH."
_REINSTALL = findings.reinstall("libreoffice")
_FOR_ALL = "The LibreOffice extension is installed for all users"
_REMOVE_FOR_ALL = f"unopkg remove --shared {addin.IDENTIFIER}"


def _folder() -> Path | None:
    """The folder that holds soffice and unopkg."""
    on_path = shutil.which("soffice") or shutil.which("libreoffice")
    folders = [Path(on_path).resolve().parent] if on_path else []
    if sys.platform == "win32":
        roots = filter(None, map(os.environ.get, ("ProgramFiles", "ProgramFiles(x86)")))
        folders += [Path(root, "LibreOffice", "program") for root in roots]
    elif sys.platform == "darwin":
        bundle = "Applications/LibreOffice.app/Contents/MacOS"
        folders += [Path("/", bundle), Path.home() / bundle]
    else:
        folders += sorted(Path("/opt").glob("libreoffice*/program"), reverse=True)
    return next((each for each in folders if any(each.glob("unopkg*"))), None)


def is_present() -> bool:
    return _folder() is not None


def environment() -> dict[str, str]:
    """Our environment, with the system's Python first on PATH. `embedded_python` says why."""
    system = ["/usr/bin"] if sys.platform == "linux" else []
    return {**os.environ, "PATH": os.pathsep.join(system + os.get_exec_path())}


def _run(
    program: str, *arguments: str | Path, variables: Mapping[str, str] | None = None
) -> tuple[bool, str]:
    """Whether one of LibreOffice's programs succeeded, and what it printed."""
    folder = _folder()
    if folder is None:
        raise RefusalError(f"LibreOffice was not found. {_GET_NEWER}")
    path = folder / (f"{program}.com" if sys.platform == "win32" else program)
    try:
        done = subprocess.run(
            [path, *arguments],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=300,
            env=variables or environment(),
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise RefusalError(f"cannot run {path}: {error}") from error
    # On Windows unopkg writes UTF-16 to a pipe.
    printed = (done.stdout + done.stderr).replace(b"\0", b"")
    return done.returncode == 0, printed.decode(errors="replace")


def _is_root() -> bool:
    """unopkg installs nothing for root alone, so root's installation is for every user."""
    return sys.platform != "win32" and os.geteuid() == 0


def _unopkg(command: str, *arguments: str | Path) -> str:
    """What it printed, if it succeeded."""
    succeeded, printed = _run("unopkg", command, *(["--shared"] if _is_root() else []), *arguments)
    if succeeded:
        return printed
    # It names its lock file when LibreOffice is open. Any other cause is given in its own words.
    is_open = ".lock" in printed or "already running" in printed
    advice = "; close LibreOffice and try again" if is_open else ""
    raise RefusalError(f"unopkg {command} failed{advice} ({' '.join(printed.split())[:400]})")


def _version() -> Finding:
    found = re.search(r"(\d+)\.(\d+)", _run("soffice", "--version")[1])
    if found is None:
        return Finding("LibreOffice does not start.", _GET_NEWER)
    if tuple(map(int, found.groups())) < addin.OLDEST:
        return Finding(f"LibreOffice {found[0]} is too old.", _GET_NEWER)
    return Finding(f"LibreOffice {found[0]} is installed.")


def install() -> str:
    version = _version()
    if version.remedy:
        raise RefusalError(f"{version.text} {version.remedy}")
    if _listing_for_all():
        # unopkg would fail on the second copy's interface, and leave that copy behind, disabled.
        raise RefusalError(
            f"{_FOR_ALL}, and LibreOffice cannot load a second copy beside it. Use that one, or "
            "have an administrator upgrade it (xlthinwall install libreoffice, as root) or remove "
            f"it ({_REMOVE_FOR_ALL})."
        )
    with scratch.folder() as folder:
        extension = Path(folder, addin.FILE)
        extension.write_bytes(addin.build(Runtime.current()))
        _unopkg("add", "--force", extension)
    embedded_python.protect()
    return "Installed the LibreOffice extension. Start LibreOffice afresh to use it."


def _listing() -> str | None:
    """What unopkg says of our extension; None if it is not installed."""
    return _our_entry(_unopkg("list"))


def _listing_for_all() -> str | None:
    """What unopkg says of a copy installed for all users. None for root, who manages that copy."""
    return None if _is_root() else _our_entry(_run("unopkg", "list", "--shared")[1])


def _our_entry(printed: str) -> str | None:
    entries = re.split(r"(?m)^Identifier: ", printed)
    return next((each for each in entries if each.split()[:1] == [addin.IDENTIFIER]), None)


def uninstall() -> str:
    is_own = _listing() is not None
    if is_own:
        _unopkg("remove", addin.IDENTIFIER)
    embedded_python.release()
    if _listing_for_all():
        stays = f"{_FOR_ALL}, and stays. An administrator can remove it: {_REMOVE_FOR_ALL}"
        return f"Removed your own copy. {stays}" if is_own else stays
    if is_own:
        return "Removed the LibreOffice extension."
    return "The LibreOffice extension is not installed."


def doctor() -> Iterator[Finding]:
    files = list(_of_files())
    yield from files
    if not any(finding.remedy for finding in files):
        remedy = "Close LibreOffice and try again. On Linux it needs its python3-uno package."
        cells = findings.of_cells(_recalculated, remedy)
        yield cells
        if not cells.remedy and (rival := embedded_python.rival()):
            yield _of_this_shell(rival)


def _of_this_shell(rival: str) -> Finding:
    """Repeat the test workbook in a Calc that is started with the user's own PATH."""
    if not findings.of_cells(partial(_recalculated, variables=os.environ), "failed").remedy:
        return Finding(f"They do so too with {rival} first on PATH.")
    fault = (
        f"{rival} is first on PATH, so Calc's Python takes its library from there, and a "
        "workbook that calls our functions does not open."
    )
    start = 'Start Calc from the desktop, or as: PATH="/usr/bin:$PATH" soffice'
    if Path(rival).parents[1].joinpath("pyvenv.cfg").is_file():
        # The installation is sound; the fault ends when the environment is deactivated.
        return Finding(f"But do not start Calc within this virtual environment: {fault} {start}")
    if os.environ.get("PYTHONNOUSERSITE") or _listing_for_all():
        return Finding(fault, start)
    return Finding(fault, f"{start}. For a cure, run: xlthinwall install libreoffice")


def _of_files() -> Iterator[Finding]:
    version = _version() if is_present() else Finding("LibreOffice was not found.", _GET_NEWER)
    yield version
    if version.remedy:
        return
    own, for_all = _listing(), _listing_for_all()
    listing = for_all or own
    if listing is None:
        yield Finding("The extension is not installed.", _REINSTALL)
    elif own and for_all:
        text = f"{_FOR_ALL}, and you have a second copy, which LibreOffice cannot load beside it."
        yield Finding(text, "Remove your own: xlthinwall uninstall libreoffice")
    elif "is registered: no" in listing:
        yield Finding("The extension is disabled.", "Enable it under Tools > Extensions.")
    else:
        yield Finding(f"The extension is installed{' for all users' if for_all else ''}.")
        for runtime in _runtimes(listing):
            for text, remedy in findings.of_runtime(runtime, "libreoffice"):
                whose = "This is for an administrator. " if for_all and remedy else ""
                yield Finding(text, whose + remedy)


def _runtimes(listing: str) -> Iterator[Runtime]:
    """What the installed copy was built for, if it lies in one of the usual places."""
    copies = re.findall(r"uno_packages/[^/\s]+/xlthinwall\.oxt", listing)[:1]
    profiles = (
        Path(os.environ.get("APPDATA", ""), "LibreOffice"),
        Path.home() / "Library/Application Support/LibreOffice",
        Path(os.environ.get("XDG_CONFIG_HOME", Path.home() / ".config"), "libreoffice"),
    )
    for cache in (
        *(profile / "4/user/uno_packages/cache" for profile in profiles),
        Path(_folder() or "") / "../share/uno_packages/cache",
        Path(unquote(os.environ.get("UNO_SHARED_PACKAGES_CACHE", "").removeprefix("file://"))),
    ):
        for settings in (cache / copy / "settings.json" for copy in copies):
            if settings.is_file():
                yield Runtime.from_json(settings.read_bytes())


def _recalculated(probe: Path, variables: Mapping[str, str] | None = None) -> Path:
    folder = probe.parent / "saved"
    converting = "--headless", "--convert-to", "xlsx", "--outdir", folder, probe
    _run("soffice", *converting, variables=variables)
    return folder / probe.name
