"""Whatever schemathesis sends, the mock's reply keeps to the published OpenAPI documents."""

import json
from pathlib import Path

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from latam_clearing import _CATALOG
from latam_clearing._runtime.auth.settings import token_carrier
from latam_clearing.mock import Mock

DOCUMENTS = sorted((Path(__file__).parents[2] / "generated" / "openapi" / "3.1").glob("*.json"))
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]


@pytest.mark.parametrize("path", DOCUMENTS, ids=lambda path: path.stem)
@pytest.mark.slow
def test_no_reply_breaks_its_spec(path, monkeypatch):
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    document = json.loads(path.read_bytes())
    del document["servers"]  # The mock is then the only address there is.
    api = _CATALOG.api(path.stem)
    carriers = map(token_carrier, api.security.values())
    # A spec may not know how its login refuses empty credentials.
    logins = [api.token_call.path for scheme in api.security.values() if scheme.login]
    headers = {name: f"{prefix}mock" for name, prefix in carriers}
    with Mock(rows=2, rate_limits=False) as mock:
        for found in schemathesis.openapi.from_dict(document).get_all_operations():
            if found.ok().path in logins:
                continue

            @settings(
                max_examples=3,
                derandomize=True,
                database=None,
                deadline=None,
                phases=[Phase.generate],
                suppress_health_check=list(HealthCheck),
            )
            @given(found.ok().as_strategy())
            def call(case):
                reply = case.call(base_url=mock.url, headers=headers)
                case.validate_response(reply, checks=CHECKS)

            call()
    assert any(request.status == 200 for request in mock.requests)
