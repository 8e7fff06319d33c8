"""The command as a process: where it listens, whom it answers, and how it fails."""

import json
import signal
import socket
from concurrent.futures import Future
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import pynini
import pytest

from build_support.screenshot import serving
from lemmatizer._workbench.serving import server
from lemmatizer._workbench.serving.guards import MAX_REQUEST_BYTES

SAVE = json.dumps({"changes": {"guess": 5}})


def send(address, path, body=None, **headers):
    connection = HTTPConnection(urlsplit(address).netloc, timeout=60)
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    connection.request(
        "GET" if body is None else "POST", path, body, {"Content-Type": "application/json"} | headers
    )
    response = connection.getresponse()
    response.read()
    connection.close()
    return response


@pytest.fixture(scope="module")
def guarded(far, tmp_path_factory):
    folder = tmp_path_factory.mktemp("guarded")
    with serving(folder, "--far", far, "--costs", "new.toml") as (address, _):
        yield address
    assert [*folder.iterdir()] == []


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "other.example"}, 403),
        ({"Host": "127.0.0.1.other.example"}, 403),
        ({"Host": "localhost:80@other.example"}, 403),
        ({"Host": "other.example", "Origin": "http://other.example"}, 403),
        ({"Origin": "http://other.example"}, 403),
        ({"Origin": "http://127.0.0.1"}, 403),
        ({"Origin": "null"}, 403),
        ({"Content_Type": "text/plain"}, 415),
        ({"Content_Length": str(MAX_REQUEST_BYTES + 1)}, 413),
    ],
)
def test_another_site_or_an_oversized_request_cannot_save(guarded, headers, status):
    assert send(guarded, "/api/save", SAVE, **headers).status == status


def test_the_page_is_served_under_its_own_names_alone(guarded):
    statuses = [
        send(guarded, "/", Host=host).status for host in ("localhost:1", "127.0.0.1", "other.example")
    ]
    assert statuses == [200, 200, 403]
    assert "default-src 'self'" in send(guarded, "/").getheader("Content-Security-Policy")


@pytest.mark.parametrize("path", ["/../app.py", "/%2e%2e/app.py", "/..%2fapp.py", "/new.toml", "/api/save"])
def test_no_other_file_is_served(guarded, path):
    assert send(guarded, path).status == 404


@pytest.mark.parametrize("body", ["", "[]", "{", "[" * 100_000], ids=len)
def test_a_body_must_be_a_json_object(guarded, body):
    assert send(guarded, "/api/save", body).status == 400


def test_ctrl_c_leaves_what_was_saved_and_nothing_else(start, folder):
    before = {*folder.rglob("*")}
    address, process = start("--far", "english.far", "--costs", "new.toml")
    assert send(address, "/api/save", SAVE, Origin=address.rstrip("/")).status == 200
    process.send_signal(signal.SIGINT)
    assert (process.wait(60), {*folder.rglob("*")} - before) == (130, {folder / "new.toml"})
    assert "\nguess = 5.0  # A stem" in Path("new.toml").read_text()


def test_a_busy_port_is_named_unless_it_is_the_default(run, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        result = run("serve", "--port", port, "--no-browser")
        assert (result.exit_code, f"port {port}: Address already in use;" in result.stderr) == (2, True)
        monkeypatch.setattr(server, "DEFAULT_PORT", port)
        with server._listen(None) as listener:
            host, other = listener.getsockname()
    assert host == "127.0.0.1" and other != port


def test_it_opens_the_address_that_it_prints_and_frees_the_port(run, far, monkeypatch):
    opened = Future()

    def interrupt(workspace):
        assert send(opened.result(60), "/").status == 200
        raise KeyboardInterrupt

    monkeypatch.setattr("webbrowser.open", opened.set_result)
    monkeypatch.setattr("lemmatizer._workbench.serving.workspace.Workspace.refresh", interrupt)
    assert run("serve", "--far", far, "--port", 0).stdout == f"{opened.result()}\n"
    socket.create_server(("127.0.0.1", urlsplit(opened.result()).port)).close()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--far english.far --grammar .", "not both"),
        ("--grammar data", "not a grammar folder"),
        ("--far missing.far", "No such file"),
        ("missing.tsv", "No such file"),
        ("--far english.far --set gues=1", "did you mean 'guess'"),
        ("--costs practice.csv", "name = number"),
        ("--costs new.xlsx", ".toml"),
        ("--costs nowhere/new.toml", "its folder does not exist"),
        ("--costs data", "must be a file"),
        ("--costs -", "must be a file"),
    ],
)
def test_a_bad_start_is_one_message(run, folder, arguments, cause):
    result = run("serve", "--no-browser", "--port", 0, *arguments.split())
    assert (result.exit_code > 0, result.stdout) == (True, "")
    assert cause in result.stderr.splitlines()[-1]


def test_another_tools_archive_has_no_costs_to_tune(run, write_far):
    result = run("serve", "--no-browser", "--port", 0, "--far", write_far(main=pynini.cross("a", "b")))
    assert (result.exit_code, "it has no named costs to tune" in result.stderr) == (1, True)
