"""Files and folders of specs to one checked model."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from shlex import quote
from typing import Any

from clearspec.runtime.errors import UsageError
from clearspec.runtime.model import Api, Location
from clearspec.runtime.risk.model import Rulebook
from clearspec.runtime.text import did_you_mean
from clearspec.spec.names import MODULE_RESERVED, Namespace, snake
from clearspec.spec.openapi.apis import read_api
from clearspec.spec.openapi.extensions import Extensions, has_house_rules
from clearspec.spec.openapi.unused import check_unused
from clearspec.spec.package import MANIFEST, Package, name_fault, read_manifest
from clearspec.spec.problems import Problems, SpecError
from clearspec.spec.rulebook import load_rulebooks
from clearspec.spec.source.files import Files, text_of
from clearspec.spec.source.located_tree import Mapping
from clearspec.spec.source.overlays import apply_overlay

SUFFIXES = (".yaml", ".yml", ".json")


@dataclass
class Project:
    package: Package
    apis: list[Api]
    problems: Problems
    """Warnings alone: a project with an error is not loaded."""
    rulebooks: list[Rulebook] = field(default_factory=list)
    trees: list[Any] = field(default_factory=list)
    """Every file as it was parsed, with any overlays applied."""

    def api(self, name: str) -> Api:
        apis = {api.name: api for api in self.apis}
        if name not in apis:
            hint = did_you_mean(name, apis) or f"Choose from {', '.join(apis)}."
            raise UsageError(f"there is no API {name!r}. {hint}")
        return apis[name]


def default_specs() -> Path:
    """``./specs``, else those shipped in the wheel, else those of this source checkout."""
    home = Path(__file__).resolve().parents[1]
    choices = (Path("specs"), home / "shipped_specs", home.parents[1] / "specs")
    return next((path for path in choices if path.is_dir()), choices[0])


def load_project(
    paths: Iterable[Path] = (),
    *,
    package: str | None = None,
    roots: Iterable[Path] = (),
    overlays: Iterable[Path] = (),
    lenient: bool = False,
) -> Project:
    """Raises SpecError with every problem. ``roots`` are more folders that a ``$ref`` may enter.

    ``overlays`` are applied in their order.
    With ``lenient``, harmless errors go to ``problems.excused``. Such a model is only for reading.
    """
    if package is not None and (fault := name_fault(package)):
        raise UsageError(f"a package cannot be named {package!r}: {fault}")
    loader = _Loader(list(paths) or [default_specs()], roots, list(overlays), lenient)
    named = loader.manifest
    if package:
        named = replace(named, package=package) if named else Package(package, package)
    apis = loader.apis(package)
    rulebooks = loader.rulebooks(apis)
    loader.check_files()
    if not apis and not rulebooks and not loader.problems.errors:
        at = Location(loader.given[0].as_posix(), 1)
        loader.problems.error(at, "there is no spec here", "a document starts with openapi: 3.1.0")
    if loader.problems.errors:
        raise SpecError(loader.problems)
    if named is None:
        name = apis[0].python_name if len(apis) == 1 else "apis" if apis else "rules"
        name = f"{name}_api" if name_fault(name) else name
        named = Package(name, name)
    if not named.description:
        titles = [f"A client for {', '.join(a.title for a in apis)}."] if apis else []
        named = replace(named, description=" ".join(titles + [f"{r.title}." for r in rulebooks]))
    return Project(named, apis, loader.problems, rulebooks, loader.trees)


class _Loader:
    def __init__(
        self, given: list[Path], roots: Iterable[Path], overlays: list[Path], lenient: bool
    ) -> None:
        self.given = given
        self.problems = Problems(lenient=lenient)
        self._files = files = Files(self.problems)
        for path in (path for path in (*given, *overlays) if not path.exists()):
            raise UsageError(f"there is no file or folder {path}")
        self._roots = [_root_of(path.resolve()) for path in given]
        files.roots = [*self._roots, *(root.resolve() for root in roots)]
        applied = {path.resolve() for path in overlays}
        found = (path for each in given for path in _spec_files(each) if path not in applied)
        self._trees = {path: files.read(path) for path in found}
        documents = {path: tree for path, tree in self._trees.items() if _is_document(tree)}
        for path in overlays:
            apply_overlay(files, path, documents)
        self.manifest: Package | None = None
        if _has_manifest(self._roots[0]):
            tree = files.read(self._roots[0] / MANIFEST)
            self.manifest = (
                read_manifest(tree, self.problems) if isinstance(tree, Mapping) else None
            )

    @property
    def trees(self) -> list[Any]:
        return list(self._files.trees.values())

    def _documents(self) -> Iterator[Mapping]:
        for tree in (tree for tree in self._trees.values() if isinstance(tree, Mapping)):
            version = text_of(tree, "openapi")
            if "swagger" in tree:
                message = f"this is Swagger {text_of(tree, 'swagger')}, not OpenAPI 3.0 or 3.1"
                command = f"npx swagger2openapi --patch {quote(tree.at.file)} -o openapi.yaml"
                hint = f"convert it, and check any number of over 15 digits: {command}"
                self.problems.error(tree.where("swagger"), message, hint)
            elif re.match(r"3\.[01](\.|$)", version):
                yield tree
            elif "openapi" in tree or {"paths", "info"} <= tree.keys():
                message = f"the OpenAPI version is '{version}', not 3.0 or 3.1"
                self.problems.error(tree.where("openapi"), message, "start with openapi: 3.1.0")

    def _name(self, document: Mapping) -> str:
        settings = self._files.follow(document.get("x-api"))
        return text_of(settings, "name") if isinstance(settings, Mapping) else ""

    def apis(self, package: str | None) -> list[Api]:
        documents = list(self._documents())
        members: dict[str, list[Mapping]] = {}
        mains: dict[str, Mapping] = {}
        for document in documents:
            if isinstance(document.get("x-api"), str):
                members.setdefault(document["x-api"], []).append(document)
                continue
            title = text_of(self._files.child(document, "info"), "title")
            fallback = snake(package if package and len(documents) == 1 else title or "api")
            name = self._name(document) or fallback.replace("_", "-")
            if mains.setdefault(name, document) is not document:
                message = f"{mains[name].at.file} is also the API {name}"
                hint = f"write `x-api: {name}` to add to it, or give one another name or title"
                self.problems.error(document.where("x-api"), message, hint)
        for name in sorted(members.keys() - mains.keys()):
            if main := self._find_main(name, members[name], mains):
                mains[name] = main
        apis = [read_api(self._files, n, mains[n], members.get(n, [])) for n in sorted(mains)]
        modules = Namespace(MODULE_RESERVED)
        for api in apis:
            api.python_name = modules.take(api.python_name)
        return apis

    def _find_main(
        self, name: str, members: list[Mapping], mains: dict[str, Mapping]
    ) -> Mapping | None:
        """For documents that were given without the one that describes their API."""
        aside = Files(Problems())
        aside.roots = self._files.roots
        for path in (path for root in self._roots for path in _spec_files(root)):
            tree = None if path in self._trees else aside.read(path)
            settings = aside.follow(tree.get("x-api")) if isinstance(tree, Mapping) else None
            if isinstance(settings, Mapping) and settings.get("name") == name:
                found: Mapping = self._files.read(path)
                return found
        if None not in self._trees.values():  # Else it may be the file that could not be read.
            hint = did_you_mean(name, mains) or "one document needs x-api with that name"
            for member in members:
                self.problems.error(member.where("x-api"), f"there is no API '{name}'", hint)
        return None

    def rulebooks(self, apis: list[Api]) -> list[Rulebook]:
        """A rulebook is checked whole, so one of its files brings in those beside it."""
        paths = [path for path, tree in self._trees.items() if _rulebook_of(tree) is not None]
        wanted = {(path.parent, _rulebook_of(self._trees[path])) for path in paths}
        aside = Files(Problems())
        aside.roots = self._files.roots
        for folder in {folder for folder, _ in wanted}:
            for path in (path for path in _spec_files(folder) if path.parent == folder):
                if path not in self._trees and (folder, _rulebook_of(aside.read(path))) in wanted:
                    paths.append(path)
                elif self._trees.get(path, "") is None:
                    return []  # What the unreadable file defines would be reported as missing.
        rulebooks = load_rulebooks([self._files.read(path) for path in paths], self.problems)
        for book in rulebooks:
            if book.python_name in {*MODULE_RESERVED, *(api.python_name for api in apis)}:
                message = f"the package already has a module {book.python_name}"
                self.problems.error(book.at, message, "rename the rulebook")
        return rulebooks

    def check_files(self) -> None:
        files = self._files
        documents = [tree for tree in self._trees.values() if _is_document(tree)]
        ours = next((tree for tree in documents if has_house_rules(tree, files)), None)
        for tree in list(files.trees.values()):
            if main := tree if _is_document(tree) else ours:
                Extensions(files, main).check_tree(tree)
        # A file that is given alone may have users that were not read.
        whole = self._trees.keys() - {path.resolve() for path in self.given}
        for path, tree in self._trees.items() if not self.problems.errors else ():
            keys = tree.keys() if isinstance(tree, Mapping) else set()
            is_spec = keys & {"openapi", "swagger", "rulebook"} or path.name == MANIFEST
            if tree is not None and not is_spec and path not in files.referenced:
                at = getattr(tree, "at", Location(path.as_posix(), 1))
                hint = "apply it with --overlay" if "overlay" in keys else ""
                self.problems.warning(
                    at, "no document refers to this file, so it is not used", hint
                )
            elif keys and ours and path in whole and (not is_spec or has_house_rules(tree, files)):
                check_unused(tree, files.referenced.get(path, set()), self.problems)


def _is_document(tree: object) -> bool:
    return isinstance(tree, Mapping) and "openapi" in tree


def _rulebook_of(tree: object) -> str | None:
    return str(tree["rulebook"]) if isinstance(tree, Mapping) and "rulebook" in tree else None


def _has_manifest(folder: Path) -> bool:
    path = folder / MANIFEST
    return path.is_file() and b"package:" in path.read_bytes().replace(b"\x00", b"")


def _root_of(path: Path) -> Path:
    """The nearest folder with a manifest, else the spec's own."""
    folder = path if path.is_dir() else path.parent
    return next(filter(_has_manifest, [folder, *folder.parents]), folder)


def _spec_files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path.resolve()]
    found = (file for file in path.rglob("*") if file.suffix.lower() in SUFFIXES and file.is_file())
    names = {file.relative_to(path).as_posix(): file.resolve() for file in found}
    # By their text, since Windows orders paths in another way.
    return [names[name] for name in sorted(names) if not re.search(r"(^|/)\.", name)]
