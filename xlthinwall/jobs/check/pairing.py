"""Which case file belongs to which workbook."""

import os
from collections.abc import Iterator
from pathlib import Path

from xlthinwall.refusal import RefusalError

CASES = ".cases.toml"
BOOKS = (".xlsx", ".xlsm")
# The last two are picked up to be refused, so that an archive is not passed with them unread.
_SEARCHED = (CASES, *BOOKS, ".xls", ".xlsb")
_OTHER_KINDS = (
    *(".ods", ".fods", ".ots", ".sxc", ".numbers", ".gnumeric"),
    *(".xltx", ".xltm", ".xlt", ".xlam", ".xla"),
)


def is_case_file(path: Path) -> bool:
    return path.name.lower().endswith(CASES)


def _beside(path: Path, stem: str, endings: tuple[str, ...]) -> Path | None:
    """Capitals are ignored, as on Windows, so that a folder checks alike on every system."""
    names = [(stem + ending).casefold() for ending in endings]
    try:
        found = [each for each in path.parent.iterdir() if each.name.casefold() in names]
    except OSError as error:
        raise RefusalError(f"cannot list {path.parent}: {error.strerror}") from error
    if len(found) > 1:
        both = " and ".join(sorted(each.name for each in found))
        raise RefusalError(f"{path} could go with {both}; rename one of them")
    return found[0] if found else None


def case_file_of(book: Path) -> Path | None:
    return _beside(book, book.stem, (CASES,))


def book_of(case_file: Path) -> Path:
    stem = case_file.name[: -len(CASES)]
    if not (found := _beside(case_file, stem, BOOKS)):
        raise RefusalError(f"{case_file} has no {stem}.xlsx or {stem}.xlsm beside it")
    return found


def _why_skipped(name: str) -> str | None:
    if name.startswith("~$"):
        return "it is a lock file"
    if name.startswith("."):
        return "it is hidden"
    if name.lower().endswith(_OTHER_KINDS):
        return f"{Path(name).suffix.lower()} files are not read; save it as .xlsx"
    return None


def search(path: Path, skipped: dict[Path, str]) -> Iterator[Path]:
    """`skipped` receives the spreadsheets that are passed over, each with its reason."""
    if not path.exists():
        raise RefusalError(f"cannot read {path}: there is no such file or folder")
    if not path.is_dir():
        yield path
        return
    unreadable: list[OSError] = []
    for folder, folders, files in os.walk(path, onerror=unreadable.append):
        for hidden in sorted(Path(folder, name) for name in folders if name.startswith(".")):
            if any(
                name.lower().endswith(_SEARCHED) for *_, all_ in os.walk(hidden) for name in all_
            ):
                skipped[hidden] = "it is a hidden folder"
        for link in sorted(Path(folder, name) for name in folders if not name.startswith(".")):
            if link.is_symlink():
                skipped[link] = "it is a link to a folder"
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for name in sorted(files):
            if not name.lower().endswith(_SEARCHED + _OTHER_KINDS):
                continue
            if why := _why_skipped(name):
                skipped[Path(folder, name)] = why
            else:
                yield Path(folder, name)
    yield from (Path(error.filename) for error in unreadable)  # to be refused in their turn
