"""The environment variables that hold an API's credentials."""

import re

from ..model import Api, SecurityScheme


def variable(api: Api, option: str) -> str:
    return f"{api.credentials}_{option.upper()}"


def credential_variables(api: Api, scheme: SecurityScheme) -> dict[str, str]:
    """Each client option that a user must give for a scheme, with its variable.

    In an API with several keys each has a variable of its own, and ``api_key`` is a dict.
    """
    if scheme.kind == "api_key" and len(keys := key_variables(api)) > 1:
        return {"api_key": keys[scheme.name]}
    return {option: variable(api, option) for option in _needed(scheme)}


def key_variables(api: Api) -> dict[str, str]:
    """The variable of each API key, by its scheme's name."""
    found: dict[str, str] = {}
    for scheme in api.security.values():
        if scheme.kind == "api_key":
            name = variable(api, f"api_key_{re.sub('[^A-Z0-9]', '_', scheme.name.upper())}")
            while name in found.values():
                name += "_2"
            found[scheme.name] = name
    return found


def _needed(scheme: SecurityScheme) -> list[str]:
    if scheme.login:
        options = scheme.login.credentials.values()
        return [option for option in options if option != "client_id" or not scheme.client_id]
    if scheme.kind == "api_key":
        return ["api_key"]
    if scheme.kind == "basic" or scheme.grant == "password":
        return ["username", "password"]
    if scheme.grant:
        return ["client_secret"] if scheme.client_id else ["client_id", "client_secret"]
    return ["token"]
