"""OLD and NEW as the user names them: a file, a folder, ``REV`` or ``REV:PATH``."""

import os
import re
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from clearspec.review.diff.changes import Change
from clearspec.review.diff.revisions import Revision
from clearspec.runtime.errors import UsageError
from clearspec.runtime.model import Location
from clearspec.spec.problems import Problem, SpecError
from clearspec.spec.project import Project, load_project

# A colon within braces belongs to the revision, as in main@{2025-08-11 10:00}.
_REVISION = re.compile(r"((?:\{[^{}]*\}|[^:])*)(?::(.*))?", re.DOTALL)


@dataclass
class Side:
    name: str
    path: Path | None
    """Where its specs are, or would be, in the working tree."""
    revision: Revision | None = None
    label: str = ""
    """The revision's name."""
    copy: Path | None = None
    project: Project | None = None
    errors: tuple[Problem, ...] = ()
    slips: tuple[Problem, ...] = ()

    def load(self, roots: list[Path], overlays: list[Path], scratch: Path) -> None:
        """Leaves ``project`` empty where there are errors, or a revision has no specs."""
        assert self.path
        path = self.path
        if self.revision:
            inside = self._inside(path)
            if not self.revision.specs_under(inside):
                return
            top, self.copy = self.revision.top, scratch.resolve()
            further = [self._inside(root) for root in roots if root.resolve().is_relative_to(top)]
            own = [self._inside(file) for file in overlays if file.resolve().is_relative_to(top)]
            self.revision.export(inside, further + own, self.copy)
            # An overlay is read as the revision has it, so that a change to it is told too.
            kept = {top / file: self.copy / file for file in own if (self.copy / file).is_file()}
            overlays = [kept.get(file.resolve(), file) for file in overlays]
            path, roots = self.copy / inside, [self.copy / root for root in further]
        try:
            self.project = load_project([path], roots=roots, overlays=overlays, lenient=True)
            self.slips = tuple(map(self._problem, sorted(self.project.problems.excused)))
        except SpecError as error:
            self.errors = tuple(map(self._problem, error.problems.errors))

    def _inside(self, path: Path) -> PurePosixPath:
        assert self.revision
        if not path.resolve().is_relative_to(self.revision.top):
            raise UsageError(f"{path} is outside the repository, so {self.label} does not have it")
        return PurePosixPath(path.resolve().relative_to(self.revision.top).as_posix())

    @property
    def is_empty(self) -> bool:
        assert self.path
        return bool(self.revision and not self.revision.specs_under(self._inside(self.path)))

    def located(self, at: Location) -> Location:
        """A place in the revision's copy, as the same place in the user's checkout."""
        file = Path(at.file).absolute()
        if not (self.revision and self.copy and file.is_relative_to(self.copy)):
            return at
        own = os.path.relpath(self.revision.top / file.relative_to(self.copy))
        return Location(Path(own).as_posix(), at.line, at.column)

    def _problem(self, problem: Problem) -> Problem:
        message, hint = problem.message, problem.hint
        if self.copy:
            inside = self.copy.is_relative_to(Path.cwd())
            prefix = (self.copy.relative_to(Path.cwd()) if inside else self.copy).as_posix()
            message, hint = (text.replace(f"{prefix}/", "") for text in (message, hint))
        return replace(problem, at=self.located(problem.at), message=message, hint=hint)


def _side(name: str) -> Side:
    if name and os.path.exists(name):
        return Side(name, Path(name))
    match = _REVISION.fullmatch(name)
    assert match
    label, path = match.groups()
    try:
        revision = Revision(label)
    except UsageError as error:
        raise UsageError(str(error).replace(repr(label), repr(name), 1)) from None
    if path is None:
        return Side(name, None, revision, label)
    # As in git, a path starts at the top of the repository unless it starts with a dot.
    start = Path.cwd() if re.match(r"\.\.?([/\\]|$)", path) else revision.top
    return Side(name, start / path, revision, label)


def read_sides(old_name: str, new_name: str) -> tuple[Side, Side]:
    """A bare revision takes the other side's path within the repository, else ``specs``."""
    old, new = _side(old_name), _side(new_name)
    for side, other in ((old, new), (new, old)):
        if side.revision and side.path is None:
            top = side.revision.top
            if other.path and other.path.resolve().is_relative_to(top):
                side.path = other.path
            else:
                side.path = Path("specs") if Path("specs").is_dir() else top / "specs"
    for side, other in ((old, new), (new, old)):
        assert side.path and other.path
        # A slip of the keyboard must not pass for "everything is new".
        meant = side.path.exists() or side.path.resolve() == other.path.resolve()
        if side.is_empty and (other.is_empty or not meant):
            where = Path(os.path.relpath(side.path)).as_posix()
            raise UsageError(f"{side.label} has no specs at {where}; name them as REV:PATH")
    return old, new


def relocate(changes: list[Change], old: Side, new: Side) -> None:
    for change in changes:
        change.at = (old if change.side == "old" else new).located(change.at)
        change.near = change.near and new.located(change.near)
