"""The real manuals, which are not ours to commit, against the shipped specs."""

import pytest
from tests.support.exchanges import all_exchanges

from clearspec.review.audit.checks.compare import Auditor
from clearspec.review.audit.checks.general import latest_edition
from clearspec.review.audit.documents.source import load_manual
from clearspec.review.verify.differences import Comparison, Site
from clearspec.runtime.wire.exactjson import loads
from clearspec.spec.project import load_project
from latam_clearing import _CATALOG


def test_verify_finds_no_difference_in_the_literal_replies():
    for exchange in all_exchanges():
        api = _CATALOG.api(exchange.api)
        comparison, schema = Comparison(api), api.operations[exchange.operation].reply.schema
        comparison.compare(loads(exchange.reply), schema, Site("the reply", None))
        assert list(map(str, comparison.differences)) == [], exchange.name


@pytest.fixture(scope="module")
def auditor(shared):
    """`auditor(api, file)` skips once the specs follow a later edition."""

    project = load_project()

    def make(name, pattern):
        api, paths = project.api(name), list((shared / "manuals").glob(pattern))
        made = Auditor(api, load_manual(paths[0]).lines)
        edition = latest_edition(made.reading.lines)
        if edition and edition[0] != api.manual.version and "primary" not in pattern:
            pytest.skip(f"the specs no longer follow {paths[0].name}")
        return made

    return make


@pytest.mark.parametrize("name", ["byma-position", "byma-risk", "byma-settlement", "crcc"])
def test_the_specs_agree_with_their_manual(auditor, name):
    assert [each.message for each in auditor(name, f"{name}*.txt").run().findings] == []


def test_an_excerpt_lacks_only_its_absent_reports(auditor):
    audit = auditor("crcc", "next/crcc-excerpt.pdf").run()
    assert {finding.rule for finding in audit.findings} == {"endpoint-not-in-manual"}
    assert audit.sections == 11


def test_another_house_s_pdf_is_read_with_nothing_invented(auditor):
    made = auditor("byma-settlement", "next/primary-api.pdf")
    new = [each.name for each in made.run().findings if each.rule == "endpoint-not-in-spec"]
    assert len(new) == len({name.split()[-1] for name in new if "/rest/" in name}) == 21
    rows = [m for m in made.reading.mentions if m.span and m.side == "request"]
    assert len(rows) == 44
