"""Logins at a real Keycloak with brute-force detection on, behind a gateway as at a house."""

import json
import os
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import httpx2
import pytest
from tests.runtime.auth.houses import houses as houses
from tests.support.server import Server, http
from tests.support.system import free_port, program

ARTIFACT = "org.keycloak:keycloak-quarkus-dist:26.4.7:zip"
CLIENT, SECRET = "shared-client", "made-up: s3cret+%/"
PASSWORDS = {"test": "made-up-for-test", "live": "made-up-for-live"}
USERS = ["crowd", "control", "stale", "stale-python", "gated", "revoked", "patient"]


def realm(name):
    password = [{"type": "password", "value": PASSWORDS[name]}]
    person = {"enabled": True, "firstName": "A", "lastName": "B", "credentials": password}
    grants = {"directAccessGrantsEnabled": True, "serviceAccountsEnabled": True}
    return {
        "realm": name,
        "enabled": True,
        "bruteForceProtected": True,
        "clients": [{"clientId": CLIENT, "secret": SECRET, **grants}],
        "users": [{"username": u, "email": f"{u}@example.invalid", **person} for u in USERS],
    }


@pytest.fixture(scope="session")
def keycloak(tmp_path_factory):
    """An HTTP client of a Keycloak of our own."""
    folder, port = tmp_path_factory.mktemp("keycloak"), free_port()
    fetch = ["dependency:copy", f"-Dartifact={ARTIFACT}", f"-DoutputDirectory={folder}"]
    subprocess.run(
        [program("mvn", "maven"), "--quiet", "--batch-mode", *fetch], cwd=folder, check=True
    )
    with zipfile.ZipFile(next(folder.glob("*.zip"))) as archive:
        archive.extractall(folder)
    home = next(folder.glob("*/bin")).parent
    (home / "data/import").mkdir(parents=True)
    for name in PASSWORDS:
        (home / f"data/import/{name}-realm.json").write_text(json.dumps(realm(name)))
    (home / "bin/kc.sh").chmod(0o755)
    words = ["start-dev", "--import-realm", "--http-host=127.0.0.1", f"--http-port={port}"]
    # It starts sooner without the optimising compiler.
    quick = os.environ | {"JAVA_OPTS_APPEND": "-XX:TieredStopAtLevel=1"}
    with (
        (folder / "log").open("wb") as log,
        subprocess.Popen(
            [home / "bin/kc.sh", *words], env=quick, stdout=log, stderr=log
        ) as process,
        httpx2.Client(base_url=f"http://127.0.0.1:{port}", timeout=60, trust_env=False) as client,
    ):
        try:
            deadline = time.monotonic() + 600
            while b"Listening on" not in (said := (folder / "log").read_bytes()):
                assert process.poll() is None and time.monotonic() < deadline, said.decode()
                time.sleep(0.5)
            yield client
        finally:
            process.terminate()


class Gateway(Server):
    """Passes logins on to Keycloak, and serves trades to whom Keycloak vouches for."""

    def __init__(self, keycloak):
        super().__init__()
        self.keycloak, self.realm, self.away_until = keycloak, "test", 0
        self.logins = []
        self.respond = self._answer

    def ask(self, endpoint, **form):
        path = f"/realms/{self.realm}/protocol/openid-connect/{endpoint}"
        return self.keycloak.post(path, data=form | {"client_id": CLIENT, "client_secret": SECRET})

    def _answer(self, seen):
        if time.monotonic() < self.away_until:
            return http({"error": True, "code": "A2", "message": "No token server"}, 401)
        if seen.path.startswith("/realms/"):
            headers = {
                name: seen.headers[name]
                for name in ("Content-Type", "Authorization")
                if name in seen.headers
            }
            reply = self.keycloak.post(seen.path, content=seen.body, headers=headers)
            self.logins.append(reply.status_code)
            return http(reply.content, reply.status_code)
        token = seen.headers["Authorization"].removeprefix("Bearer ")
        if not self.ask("token/introspect", token=token).json()["active"]:
            return http({"error": True, "code": "A1", "message": "Bad token"}, 401)
        return http(
            {"data": [{"id": 1}]} if seen.path == "/trades" else {"atEnd": True, "entries": [{}]}
        )


@pytest.fixture
def gateway(keycloak):
    with Gateway(keycloak) as running:
        yield running


@pytest.fixture
def export(houses, gateway, tmp_path):
    """`export(user)` starts an export as a process of its own."""

    def start(user, *words, password=PASSWORDS["test"], out="trades.jsonl"):
        given = {
            "CHAMBER_USERNAME": user,
            "CHAMBER_PASSWORD": password,
            "CHAMBER_CLIENT_SECRET": SECRET,
        }
        command = [sys.executable, "-m", houses.package.__name__, "export", "chamber", "trades"]
        return subprocess.Popen(
            [*command, "-o", tmp_path / out, "--base-url", gateway.url, *words],
            cwd=Path(houses.package.__file__).parents[1],
            env=os.environ | given,
        )

    return start


def client_of(houses, gateway, user, password=PASSWORDS["test"]):
    return houses.chamber.Client(
        base_url=gateway.url, username=user, password=password, client_secret=SECRET
    )


def test_this_server_does_lock_an_account(gateway):
    def status(password):
        return gateway.ask(
            "token", grant_type="password", username="control", password=password
        ).status_code

    assert status(PASSWORDS["test"]) == 200
    for _ in range(4):
        status("stale")
    assert status(PASSWORDS["test"]) in (400, 401)


def test_six_exports_started_together_log_in_once(export, gateway, tmp_path, monkeypatch):
    for number in range(3):
        monkeypatch.setenv("CLEARSPEC_TOKEN_DIR", str(tmp_path / f"tokens{number}"))
        running = [export("crowd", out=f"{number}-{each}.jsonl") for each in range(6)]
        assert [process.wait() for process in running] == [0] * 6
    assert gateway.logins == [200] * 3
    assert [json.loads(path.read_bytes()) for path in tmp_path.glob("*.jsonl")] == [{"id": 1}] * 18


def test_a_stale_password_reaches_the_server_once_from_many_commands(export, gateway):
    running = [export("stale", password="last-months") for _ in range(3)]
    assert [process.wait() for process in running] == [1] * 3
    assert export("stale").wait() == 0
    assert gateway.logins == [401, 200]


def test_a_stale_password_reaches_the_server_once_from_many_calls(houses, gateway):
    with client_of(houses, gateway, "stale-python", "last-months") as client:
        for _ in range(5):
            with pytest.raises(houses.errors.AuthenticationError, match="Invalid user credentials"):
                list(client.trades())
    with client_of(houses, gateway, "stale-python") as client:
        assert len(list(client.trades())) == 1
    assert gateway.logins == [401, 200]


def test_a_gateway_in_front_of_production_takes_productions_realm(export, gateway):
    gateway.realm = "live"
    assert export("gated", "--env", "production", password=PASSWORDS["live"]).wait() == 0
    assert gateway.seen[0].path.startswith("/realms/live/")


def test_a_shared_token_that_was_revoked_is_replaced(export, gateway):
    assert export("revoked").wait() == 0
    gateway.ask("revoke", token=gateway.seen[-1].headers["Authorization"].removeprefix("Bearer "))
    assert [export("revoked").wait(), export("revoked").wait()] == [0, 0]
    assert gateway.logins == [200, 200]


def test_a_gateway_that_loses_its_token_server_for_a_second_is_waited_for(houses, gateway):
    with client_of(houses, gateway, "patient") as client:
        for _ in ("at the login", "with a token"):
            gateway.away_until = time.monotonic() + 1
            assert len(list(client.trades())) == 1
    assert gateway.logins == [200]


@pytest.mark.parametrize("way", ["basic", "body"])
def test_a_clients_secret_goes_either_way(houses, gateway, way):
    options = {"client_id": CLIENT, "client_secret": SECRET, "client_auth": way, "scope": ""}
    address = "/realms/test/protocol/openid-connect/token"
    with houses.depot.Client(base_url=gateway.url, token_url=address, **options) as client:
        assert len(list(client.positions())) == 1
    assert (b"client_secret" in gateway.seen[0].body) == (way == "body")
