import re

import pytest
import typer

from clearspec import cli
from latam_clearing import _CATALOG
from latam_clearing._runtime.cli.app import build_app


@pytest.mark.parametrize("program", ["clearing", "clearspec"])
def test_no_help_shows_a_python_type(program, request):
    app = cli.build_app() if program == "clearspec" else build_app(_CATALOG)
    for words in [[], *([name] for name in typer.main.get_command(app).commands)]:
        done = request.getfixturevalue(program)(*words, "--help")
        assert (done.code, "--help" in done.out) == (0, True)
        assert re.findall(r"<[a-z]\S*(?: range)?>|list\[", done.out) == [], words
