"""The unchecked rules, and our own, that a schedule's members used."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import islice

from xlthinwall.jobs.batch.reading import Member
from xlthinwall.jobs.batch.running import Job
from xlthinwall.refusal import RefusalError
from xlthinwall.sheets import assurance

# Tracing a member takes a further calculation, so a long schedule has only some of them traced.
_MOST_TRACED, _MOST_LOOKED_AT = 12, 1000


def cautions(job: Job, members: Iterable[Member], count: int) -> list[str]:
    """Members whose choices differ, or whose loads are 0 in other places, are traced first."""
    if not job.members:
        return []
    sound = [each.inputs for each in islice(members, _MOST_LOOKED_AT) if not each.faults]
    kinds = {
        tuple((cell, v if isinstance(v, str) else bool(v)) for cell, v in inputs.items()): place
        for place, inputs in enumerate(sound)
    }
    some = []
    for place in islice(dict.fromkeys([*kinds.values(), *range(len(sound))]), _MOST_TRACED):
        with suppress(RefusalError):  # its row has the cause
            some.append(job.calculator.run(sound[place], keep_calls=True))
    lines = [
        job.members.about(reader.tab, line)
        for reader in job.members.readers
        if some and not reader.copy_fault
        for line in assurance.rule_cautions(some, reader)
    ]
    if count > _MOST_TRACED:
        lines.append(
            f"The rules used were traced for {len(some)} of the {count} members. "
            "A member's own report names all that it used."
        )
    return lines
