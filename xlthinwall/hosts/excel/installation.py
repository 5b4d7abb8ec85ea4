"""The add-in's place in Excel: one file in the user's XLSTART folder, which Excel trusts."""

import os
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from xlthinwall.files import make_folder, save
from xlthinwall.hosts import findings, scratch
from xlthinwall.hosts.excel import addin, defender, server_check
from xlthinwall.hosts.findings import Finding
from xlthinwall.hosts.runtime import Runtime, is_from_store
from xlthinwall.refusal import RefusalError

_REINSTALL = findings.reinstall("excel")
_STORE = Finding(
    "This Python is from the Microsoft Store, and Excel does not see the files it writes.",
    r"Run installer\install.cmd, which finds another Python or offers to get one.",
)


def _is_windows() -> bool:
    return sys.platform == "win32"


def is_present() -> bool:
    if sys.platform != "win32":
        return False
    import winreg

    try:
        winreg.OpenKey(winreg.HKEY_CLASSES_ROOT, r"Excel.Application\CLSID").Close()
    except OSError:
        return False
    return True


def _place() -> Path:
    if not _is_windows():
        raise RefusalError("the Excel add-in needs Windows; here, use libreoffice")
    return Path(os.environ["APPDATA"], "Microsoft", "Excel", "XLSTART", addin.FILE)


def _refuse_faults(found: Iterable[Finding]) -> None:
    for text, remedy in found:
        if remedy:
            raise RefusalError(f"the Excel add-in is not installed. {text} {remedy}")


def install() -> str:
    place = _place()
    runtime = Runtime.current()
    _refuse_faults([_STORE] if is_from_store() else _of_dlls(runtime))
    findings.require_start(runtime.python)
    content = addin.build(runtime)
    with scratch.folder() as folder:  # tried there, so that a working add-in is not lost
        (folder / addin.FILE).write_bytes(content)
        _refuse_faults(server_check.of_server(folder / addin.FILE))
    make_folder(place.parent)
    save(place, content)
    return f"Installed {place}. Start Excel afresh to use it."


def uninstall() -> str:
    place = _place()
    if not place.exists():
        return "The Excel add-in is not installed."
    try:
        place.unlink()
    except OSError as error:
        raise RefusalError(f"cannot remove {place}: {error.strerror}; close Excel") from error
    return f"Removed {place}."


def doctor() -> Iterator[Finding]:
    files = [*_of_files(_place()), *server_check.of_server(_place())]
    yield from files
    if not is_present():
        yield Finding("Excel is not installed.", "Install desktop Excel, or use LibreOffice.")
        return
    has_worked = False
    if not any(finding.remedy for finding in files):
        cells = findings.of_cells(_recalculated, _remedy_for_cells())
        has_worked = not cells.remedy
        yield cells
    yield from defender.of_rules(_place(), _program(_place()), has_worked=has_worked)


def _remedy_for_cells() -> str:
    usual = (
        "In Excel's Options, enable xlthinwall under Add-ins > Disabled Items, and allow "
        "Trusted Locations in the Trust Center. Check that no virus scanner blocks Python."
    )
    if defender.rules_on():
        return f"Microsoft Defender is the likely cause, and its rule is named below. {usual}"
    return f"{usual} {defender.UNSEEN}"


def _program(place: Path) -> str:
    """What Excel starts for the add-in, or would start once it is installed."""
    built_for = addin.runtime_of(place.read_bytes()) if place.exists() else None
    python = Path((built_for or Runtime.current()).python)
    windowless = python.with_name("pythonw.exe")
    return str(windowless if windowless.exists() else python)


def _of_files(place: Path) -> Iterator[Finding]:
    if is_from_store():
        yield _STORE
    if not place.exists():
        yield Finding(f"The add-in is not at {place}.", _REINSTALL)
        return
    built_for = addin.runtime_of(place.read_bytes())
    if built_for is None:
        yield Finding(f"{place} is damaged.", _REINSTALL)
        return
    yield Finding(f"The add-in is at {place}.")
    if Path(f"{place}:Zone.Identifier").exists():
        yield Finding("Windows has marked it as a download, so Excel blocks it.", _REINSTALL)
    yield from findings.of_runtime(built_for, "excel")
    yield from _of_dlls(built_for)


def _of_dlls(built_for: Runtime) -> Iterator[Finding]:
    for bits in (64, 32):
        dll = addin.dll_folder() / f"xlwings{bits}-{built_for.xlwings}.dll"
        if not dll.exists():
            remedy = "Run the installer again. A virus scanner may have removed the file."
            yield Finding(f"{dll}, which {bits}-bit Excel needs, is missing.", remedy)


def _recalculated(probe: Path) -> Path:
    """Recalculate in a new Excel. That loads nothing from XLSTART, so we open the add-in."""
    import xlwings

    saved = probe.with_stem("saved")
    with xlwings.App(visible=False) as excel:
        excel.api.Workbooks.Open(str(_place()))
        book = excel.books.open(probe)
        excel.api.CalculateFull()
        book.save(saved)
        book.close()
    return saved
