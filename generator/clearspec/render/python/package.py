"""The files of the generated distribution."""

import json
from pathlib import Path
from typing import Any

from clearspec import runtime
from clearspec.render.cache import Cache
from clearspec.render.python.methods import methods_of
from clearspec.render.python.model_file import render_model_file
from clearspec.render.python.models import render_models
from clearspec.render.python.webhooks import readers_of
from clearspec.render.source import wrap
from clearspec.render.templating import render_template
from clearspec.runtime import errors
from clearspec.runtime.model import Api
from clearspec.runtime.text import printable
from clearspec.spec.project import Project

_ERRORS = sorted(name for name in vars(errors) if name.endswith(("Error", "Warning")))
_RULEBOOK_ONLY = ("risk/", "cli/rule", "cli/margin")
_MODULES = ("__init__", "__main__", "errors", "mock", "testing")


def render_package(project: Project, cache: Cache) -> dict[str, str]:
    package = project.package
    home = f"python/{package.package}"
    summary = printable(" ".join(package.description.split()))
    apis = {api.name: api.python_name for api in project.apis}
    rulebooks = {book.name: book.python_name for book in project.rulebooks}
    values = {
        "package": package,
        "apis": apis,
        "rulebooks": rulebooks,
        "errors": _ERRORS,
        "about": wrap(summary, 0),
        "summary": summary,
        "toml_summary": json.dumps(summary, ensure_ascii=False),
        "only_api": project.apis[0].python_name if len(project.apis) == 1 else None,
        "modules": _modules(project.apis[0]) if len(project.apis) == 1 else [],
    }
    files = {f"{home}/{name}.py": _render(f"{name}.py.j2", **values) for name in _MODULES}
    # An API that is named sync keeps its name.
    taken = "sync" in (*apis.values(), *rulebooks.values())
    files[f"{home}/{'syncing' if taken else 'sync'}.py"] = _render("sync.py.j2", **values)
    files["python/pyproject.toml"] = _render("pyproject.toml.j2", **values)
    files[f"{home}/py.typed"] = ""
    for api in project.apis:
        folder = f"{home}/{api.python_name}"
        about = wrap(f"{api.title}\n\n{api.description}", 0)
        files[f"{folder}/__init__.py"] = _render("api.py.j2", about=about, modules=_modules(api))
        if readers := readers_of(api):
            files[f"{folder}/webhooks.py"] = _render("webhooks.py.j2", readers=readers.values())
        files[f"{folder}/client.py"] = _render(
            "client.py.j2", api=api, methods=methods_of(api), about=_about_client(api)
        )
        files[f"{folder}/models.py"] = render_models(api, package.package, cache)
        files[f"{folder}/api.json"] = render_model_file(api)
    return files


def runtime_files(project: Project) -> dict[str, str]:
    """The hand-written library, as it is."""
    source = Path(runtime.__file__).parent
    names = sorted(path.relative_to(source).as_posix() for path in source.rglob("*"))
    names = [name for name in names if project.rulebooks or not name.startswith(_RULEBOOK_ONLY)]
    return {
        f"python/{project.package.package}/_runtime/{name}": (source / name).read_text("utf-8")
        for name in names
        if (source / name).is_file() and "__pycache__" not in name and "/." not in f"/{name}"
    }


def _render(name: str, /, **values: Any) -> str:
    return render_template(__package__, name, **values)


def _modules(api: Api) -> list[str]:
    return ["models", *["webhooks"] * bool(readers_of(api))]


def _about_client(api: Api) -> str:
    environments = " or ".join(f'"{server.environment}"' for server in api.servers)
    return wrap(
        f"{api.title}.\n\nGive {f'an environment ({environments}) or ' * bool(environments)}"
        f"`base_url`. Credentials are keyword arguments or {api.credentials}_* variables.",
        4,
    )
