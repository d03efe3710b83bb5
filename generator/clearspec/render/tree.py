"""Every output of a project, as text by its path under the output folder."""

from clearspec.render.cache import Cache
from clearspec.render.formatting import format_python
from clearspec.render.openapi.document import render_openapi
from clearspec.render.postman.collection import render_postman
from clearspec.render.python.package import render_package, runtime_files
from clearspec.render.reference import render_reference
from clearspec.render.rulebook import render as render_rulebook
from clearspec.spec.project import Project


def render_tree(project: Project, cache: Cache | None = None) -> dict[str, str]:
    files = render_package(project, cache or Cache())
    files |= render_openapi(project) | render_postman(project)
    files |= render_reference(project)
    for rulebook in project.rulebooks:
        files |= render_rulebook(rulebook, project.package.package)
    python = {name: text for name, text in files.items() if name.endswith(".py")}
    return files | format_python(python, project.package.package) | runtime_files(project)
