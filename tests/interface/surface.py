"""The public interface, one line for each name. `make interface` adds new ones to released.txt."""

import importlib
import inspect
import pkgutil
from pathlib import Path

import typer

import latam_clearing
from clearspec import cli
from latam_clearing._runtime.cli.app import build_app

RELEASED = Path(__file__).with_name("released.txt")


def _arguments(name, function):
    yield name
    for index, (key, parameter) in enumerate(inspect.signature(function).parameters.items()):
        if parameter.kind is parameter.POSITIONAL_OR_KEYWORD and key != "self":
            yield f"{name}({index}: {key})"
        elif parameter.kind is parameter.KEYWORD_ONLY:
            yield f"{name}({key})"


def _members(name, cls):
    yield name
    for base in (base for base in cls.__mro__ if base.__module__.startswith("latam_clearing")):
        if issubclass(cls, BaseException):
            yield f"{name} < {base.__name__}"
        annotated = dict.fromkeys(vars(base).get("__annotations__", {}))
        for key, member in (annotated | dict(vars(base))).items():
            if inspect.isfunction(member) and (key == "__init__" or key[0] != "_"):
                yield from _arguments(f"{name}.{key}", member)
            elif key[0] != "_" and (base is cls or base is not latam_clearing.Model):
                yield f"{name}.{key}"


def _python_names():
    found = pkgutil.walk_packages(latam_clearing.__path__, "latam_clearing.")
    for module_name in ["latam_clearing", *(m.name for m in found if "._" not in m.name)]:
        module = importlib.import_module(module_name)
        short = module_name.removeprefix("latam_clearing")
        for key, value in vars(module).items():
            own = getattr(value, "__module__", "") == module_name
            is_alias = module_name.endswith(".models") and key in vars(module).get(
                "__annotations__", ()
            )
            if key[0] == "_" or not (own or is_alias or key in getattr(module, "__all__", ())):
                continue
            defined_in = getattr(value, "__module__", "")
            if inspect.isclass(value) and (own or "._" in defined_in):
                yield from _members(f"{short}.{key}", value)
            elif inspect.isfunction(value):
                yield from _arguments(f"{short}.{key}", value)
            else:
                yield f"{short}.{key}"


def _commands():
    for app in (cli.build_app(), build_app(latam_clearing._CATALOG)):
        group = typer.main.get_command(app)
        for name, command in {"": group, **group.commands}.items():
            words = f"{app.info.name} {name}".strip()
            yield words
            yield from (f"{words} {o}" for p in command.params for o in p.opts if o[0] == "-")


def current():
    return {*_python_names(), *_commands()}


def released():
    return set(RELEASED.read_text(encoding="utf-8").splitlines())


if __name__ == "__main__":
    RELEASED.write_bytes("".join(f"{line}\n" for line in sorted(released() | current())).encode())
