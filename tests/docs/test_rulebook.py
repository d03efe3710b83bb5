import shlex

from tests.support.rulebooks import GUIDE, guide_blocks

from clearspec.runtime.risk import functions


def test_the_commands_and_the_code_do_what_the_page_shows(clearing):
    for session in guide_blocks("console")[0].split("$ clearing ")[1:]:
        line, printed = session.split("\n", 1)
        assert clearing(*shlex.split(line)).out.startswith(printed)
    exec(guide_blocks("python")[0], {})


def test_every_function_is_named():
    assert [name for name in functions.__all__ if f"`{name}(" not in GUIDE] == []
