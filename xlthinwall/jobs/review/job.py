"""Writing a review workbook, or bringing one up to date without losing what it holds."""

import itertools
import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from xlthinwall import files
from xlthinwall.functions.codes.en1993_stiffeners import DOUBT
from xlthinwall.jobs.review import writing
from xlthinwall.jobs.review.worked import Worker
from xlthinwall.jobs.review.writing import Row
from xlthinwall.refusal import RefusalError
from xlthinwall.sheets.rules import review_file
from xlthinwall.sheets.rules.catalogue import Reviewable, reviewables
from xlthinwall.sheets.rules.review_file import Entry, standing_review
from xlthinwall.workbook import limits

_CODE = re.compile(r"(?:EN|AIS[IC]|ASCE|NBCC) ")


class Written(NamedTuple):
    account: list[str]
    warnings: list[str]


def _order(each: Reviewable) -> tuple[bool, bool, str]:
    """The known doubt, and then each code's clauses in order, so that one reader takes a run."""
    rule = each.rule.rule
    bare = re.sub(r"(?<=\d):\d{4}|eqs?\. |Table |section ", "", rule)
    numbered = re.sub(r"\d+", lambda number: number[0].zfill(5), bare)
    return rule != DOUBT, not _CODE.match(rule), numbered


def _kept_copy(path: Path) -> Path:
    """A name that no file has."""
    names = (path.with_name(f"{path.stem} (earlier {n}).xlsx") for n in itertools.count(1))
    return next(each for each in names if not each.exists())


def review(file: Path) -> Written:
    """A file that is there already is read first, and kept whole as a copy if it must change."""
    path = file / review_file.NAME if file.is_dir() else file
    if path.suffix.lower() != ".xlsx":
        raise RefusalError(f"cannot write {path}: its name must end in .xlsx")
    files.require_writable(path)
    entries = review_file.read(path) if path.exists() else []
    rules = sorted(reviewables().values(), key=_order)
    digests = {each.rule.key: each.digest for each in rules}
    if path.exists() and review_file.digests(path) == digests:
        account = [f"{path} is up to date, and is left as it is."]
    else:
        content = _content(rules, digests, entries)
        account = [f"Wrote {path}"]
        if path.exists():
            files.save(copy := _kept_copy(path), files.read(path, limits.MOST_BYTES))
            account.append(f"Its reviews are carried over, and the file as it was is {copy}")
        files.save(path, content)
    tally, warnings = _standing(rules, entries)
    if path.name != review_file.NAME:
        warnings.append(f"Reports find this file by themselves only as {review_file.NAME}.")
    return Written([*account, tally], warnings)


def _content(rules: list[Reviewable], digests: dict[str, str], entries: list[Entry]) -> bytes:
    """An entry stays beside its rule while that is unchanged. Any other is an earlier review."""
    rows, earlier, worker = [], list(entries), Worker(rules)
    for each in rules:
        key = each.rule.key
        entry = next((e for e in earlier if (e.key, e.digest) == (key, digests[key])), None)
        if entry:
            earlier.remove(entry)
        has_lapsed = any(e.key == key and e.review for e in earlier)
        rows.append(Row(each.rule, digests[key], worker.worked(each), entry, has_lapsed))
    return writing.workbook(rows, earlier)


def _standing(rules: list[Reviewable], entries: list[Entry]) -> tuple[str, list[str]]:
    counts, warnings = Counter[str](), []
    for each in rules:
        found = standing_review(entries, each.rule.key)
        if found and not found.agrees:
            counts["found not to agree"] += 1
            warnings.append(f"Warning: {each.rule.rule} does not agree with the code ({found}).")
        elif found:
            counts["lapsed" if found.has_lapsed else "reviewed"] += 1
        else:
            counts["not reviewed"] += 1
    warnings += (
        f"The review of {each.rule} does not count until it has a name, an office, a date and yes."
        for each in entries
        if each.review is None and each.agrees
    )
    return f"{len(rules)} rules: {', '.join(f'{n} {w}' for w, n in counts.items())}.", warnings
