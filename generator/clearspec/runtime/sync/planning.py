"""Which days a table lacks, and which requests ask for them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, timedelta

from ..errors import UsageError
from ..model import Api
from .days import Span, days_in, spans_of
from .job import Job
from .ledger import DayRecord, TableRecord
from .selections import Selection, combine, name_selections
from .tables import Source, Table

SETTLING_DAYS = 3
"""For this long, which spans a weekend, an empty day may be one that is not published yet."""
_LAST_ZONE = timedelta(hours=-12)


@dataclass(frozen=True)
class Pull:
    """Consecutive days that are asked for together."""

    source: Source
    days: list[date]
    selections: list[Selection]

    def cut(self, count: int) -> tuple["Pull", "Pull"]:
        head, rest = self.days[:count], self.days[count:]
        return Pull(self.source, head, self.selections), Pull(self.source, rest, self.selections)


@dataclass
class Plan:
    wanted: list[Span]
    """What the table's record is to say."""
    pulls: list[Pull] = field(default_factory=list)
    refused: dict[date, str] = field(default_factory=dict)
    up_to_date: int = 0


def last_day(job: Job, today: date) -> date:
    if job.start and job.until and job.start > job.until:
        raise UsageError(f"--from {job.start} is after --until {job.until}")
    if job.start and job.start > today:
        raise UsageError(f"--from {job.start} is after today, which for {job.api.name} is {today}")
    return min(job.until or today, today)


def plan_table(
    job: Job, table: Table, record: TableRecord, stored: Mapping[date, DayRecord], today: date
) -> Plan:
    before = _without_gaps(stored, today) if job.forget_gaps else record.wanted or spans_of(stored)
    days = [today] if table.is_snapshot else _days_asked(job, before, last_day(job, today))
    plan = Plan(spans_of(days_in(before) + days))
    for day in days:
        had = [part.arguments for part in stored[day].parts] if day in stored else []
        selections = combine(table.report, had, table.selections)
        if selections is None and not job.refresh:
            plan.refused[day] = (
                f"was loaded with {name_selections(had)}, which may overlap "
                f"{name_selections(table.selections)}; --refresh replaces it"
            )
        elif selections == had and stored[day].final and not job.refresh:
            plan.up_to_date += 1
        else:
            source = table.present if day == today else table.past
            _add(plan.pulls, Pull(source, [day], selections or table.selections), job)
    return plan


def _without_gaps(stored: Mapping[date, DayRecord], today: date) -> list[Span]:
    """An old day that never became final is a gap too. The last is where runs go on from."""
    recent = min(max(stored, default=today), today - timedelta(SETTLING_DAYS))
    return spans_of(day for day, record in stored.items() if record.final or day >= recent)


def _days_asked(job: Job, before: list[Span], until: date) -> list[date]:
    if job.start or not before:
        return days_in([(job.start or until, until)])
    return [day for day in days_in([*before, (before[-1][1], until)]) if day <= until]


def _add(pulls: list[Pull], new: Pull, job: Job) -> None:
    last = pulls[-1] if pulls else None
    if (
        last
        and last.source is new.source
        and last.selections == new.selections
        and (new.days[0] - last.days[-1]).days == 1
        and len(last.days) < last.source.most_days(job.window_days)
    ):
        last.days.extend(new.days)
    else:
        pulls.append(new)


def has_ended(api: Api, day: date, today: date) -> bool:
    """Without the house's zone, a day has only ended once it has everywhere."""
    return day < today and bool(api.timezone or day < (datetime.now(UTC) + _LAST_ZONE).date())
