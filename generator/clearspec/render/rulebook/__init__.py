"""A rulebook to its Python module, its reference and its test vectors."""

from clearspec.render.rulebook.module import render_module
from clearspec.render.rulebook.reference import render_reference
from clearspec.render.rulebook.vectors import render_vectors
from clearspec.runtime.risk.model import Rulebook


def render(rulebook: Rulebook, package: str) -> dict[str, str]:
    """Each file's text, by its path in the output folder."""
    module = f"python/{package}/{rulebook.python_name}"
    return {
        **{f"{module}/{name}": text for name, text in render_module(rulebook).items()},
        **{f"docs/{rulebook.name}/{name}": t for name, t in render_reference(rulebook).items()},
        f"vectors/{rulebook.name}.json": render_vectors(rulebook),
    }
