"""Names for what a document has and the spec does not."""


def unused_name(wanted: str, taken: set[str]) -> str:
    """A name that is then taken too. ``taken`` is in lower case, as classes become files."""
    name, number = wanted, 1
    while name.lower() in taken:
        number += 1
        name = f"{wanted}{number}"
    taken.add(name.lower())
    return name
