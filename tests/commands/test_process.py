"""What only a real process shows: pipes, signals, terminals, the locale and start-up."""

import os
import pty
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path
from subprocess import PIPE

import pytest
from click.testing import CliRunner

from lemmatizer import __version__
from lemmatizer._commands import COMMANDS, main

LEMMATIZE = [sys.executable, str(Path(__file__).parents[2] / "cli.py"), "lemmatize"]


def start(*arguments, **options):
    return subprocess.Popen(
        [*LEMMATIZE, *arguments], **{"stdin": PIPE, "stdout": PIPE, "stderr": PIPE} | options
    )


def send(process, data):
    process.stdin.write(data)
    process.stdin.flush()


@pytest.mark.parametrize("format", ["words", "text"])
def test_each_line_is_answered_before_the_next_is_sent(format):
    with start("--from", format) as process:
        for word, lemma in [(b"geese", b"goose"), (b"mice", b"mouse")]:
            send(process, word + b"\n")
            assert process.stdout.readline() == word + b"\t" + lemma + b"\n"


def test_a_closed_pipe_ends_it_quietly():
    with start() as process:
        process.stdout.close()
        send(process, b"geese\n")
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
@pytest.mark.parametrize("arguments", [["-w", "geese"], ["--help"]])
def test_a_full_disk_gets_one_line(tmp_path, arguments):
    with Path("/dev/full").open("wb") as full, start(*arguments, stdout=full, cwd=tmp_path) as process:
        assert (process.stderr.read(), process.wait()) == (b"lemmatizer: No space left on device\n", 1)


def test_a_file_that_cannot_grow_leaves_the_old_one(tmp_path):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    (tmp_path / "out").write_text("old")
    with start("-o", "out", cwd=tmp_path, preexec_fn=limit) as process:
        assert process.communicate(b"geese\n" * 20_000) == (b"", b"lemmatizer: out: File too large\n")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"out": "old"}


@pytest.mark.parametrize(
    ("number", "message"), [(signal.SIGINT, b"lemmatizer: interrupted\n"), (signal.SIGTERM, b"")]
)
def test_a_signal_leaves_no_traceback_and_no_file(tmp_path, number, message):
    def as_in_the_foreground():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with start("-o", tmp_path / "out", preexec_fn=as_in_the_foreground) as process:
        send(process, b"geese\n" * 100_000)  # More than a pipe holds, so it is at work by now.
        process.send_signal(number)
        assert process.communicate() == (b"", message)
    assert (process.returncode, [*tmp_path.iterdir()]) == (128 + number, [])


@pytest.mark.parametrize("on_terminal", [True, False])
def test_a_long_job_shows_progress_on_a_terminal_only(on_terminal):
    screen, device = pty.openpty() if on_terminal else os.pipe()
    with start("--to", "lemmas", stderr=device, env=os.environ | {"TERM": "xterm"}) as process:
        send(process, b"geese\n")
        assert process.stdout.readline() == b"goose\n"
        time.sleep(0.6)
        assert process.communicate(b"mice\n")[0] == b"mouse\n"
    os.write(device, b"end")
    shown = b""
    while not shown.endswith(b"end"):
        shown += os.read(screen, 1 << 16)
    os.close(screen)
    os.close(device)
    assert b"Lemmatizing" in shown if on_terminal else shown == b"end"


def test_an_ascii_locale_changes_nothing():
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONIOENCODING": "ascii"}
    with start("-w", "cafés".encode(), "-", env=os.environ | ascii_only) as process:
        assert process.communicate("cafés\n".encode()) == ("cafés\tcafé\n".encode() * 2, b"")


@pytest.mark.parametrize("words", [["-w", "geese", "-w", "Went", "-w", "NASA"], ["list.txt"]])
def test_start_up_imports_nothing_heavy(tmp_path, words):
    (tmp_path / "list.txt").write_text("geese\nWent\nNASA\n")
    with start(*words, cwd=tmp_path, env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}) as process:
        output, log = process.communicate()
    imported = {line.rpartition("|")[2].strip() for line in log.decode().splitlines()}
    assert imported & {"click", "numpy", "openpyxl", "pynini", "rich", "tomlkit"} == {"click"}
    assert output == b"geese\tgoose\nWent\tgo\nNASA\tNASA\n"


def test_the_version_is_the_packages():
    assert CliRunner().invoke(main, ["--version"]).stdout == f"lemmatizer {__version__}\n"


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_every_help_has_an_example(command):
    help_text = CliRunner().invoke(main, [*command.split(), "--help"]).stdout
    assert f"lemmatizer {command}" in help_text.partition("Example")[2]


@pytest.mark.parametrize(
    ("typed", "offered"),
    [("lem", "plain,lemmatize\n"), ("lemmatize --from c", "plain,conllu\n"), ("lemmatize -o x", "file,x\n")],
)
def test_the_shell_can_complete_commands_choices_and_files(typed, offered):
    request = {
        "_LEMMATIZER_COMPLETE": "bash_complete",
        "COMP_WORDS": f"lemmatizer {typed}",
        "COMP_CWORD": str(len(typed.split())),
    }
    assert CliRunner().invoke(main, env=request).stdout == offered
