"""Listens on the loopback address, and watches the user's files until it is interrupted."""

import socket
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread
from typing import Any

from lemmatizer._streams.reading import StrPath
from lemmatizer._workbench.fitting.extras import require_extra
from lemmatizer._workbench.scoring.gold import GoldRow
from lemmatizer.errors import UsageError

DEFAULT_PORT = 8642
_LOOPBACK = "127.0.0.1"
_SECONDS_BETWEEN_LOOKS = 0.25
_THREADS = 8


def serve(
    gold: Mapping[str, Iterable[GoldRow]] | Iterable[GoldRow] = (),
    *,
    far: StrPath | None = None,
    grammar: StrPath | None = None,
    costs_file: StrPath | None = None,
    settings: Mapping[str, float] | None = None,
    lexicon: Sequence[StrPath] = (),
    use_pos: bool = True,
    exact_case: bool = False,
    context: bool = True,
    port: int | None = None,
    browser: bool = True,
) -> None:
    """Print the page's address, and serve it until interrupted.

    gold: rows, or several sets of rows by name.
    grammar: a folder to compile, and to compile again after each edit; in place of `far`.
    costs_file: where the costs are read and saved. By default the grammar folder's, or else none.
    settings: unsaved changes for the page to start with.
    port: 0 takes any free one, and so does the default if its own is busy.
    """
    require_extra("the page", "flask", "waitress", "tomlkit")
    import webbrowser

    from lemmatizer._workbench.serving.app import create_app
    from lemmatizer._workbench.serving.scores import Gold
    from lemmatizer._workbench.serving.workspace import Workspace

    sets = gold if isinstance(gold, Mapping) else {"gold": gold}
    with _listen(port) as listener, TemporaryDirectory() as scratch:
        workspace = Workspace(Path(scratch), far, grammar, costs_file, lexicon)
        app = create_app(workspace, Gold(sets, use_pos, exact_case, context), settings or {})
        with _answering(app, listener):
            address = f"http://{_LOOPBACK}:{listener.getsockname()[1]}/"
            print(address, flush=True)
            if browser:  # A browser in the terminal would not return.
                Thread(target=webbrowser.open, args=[address], daemon=True).start()
            # In this thread, so that Ctrl-C also ends a compile.
            while True:
                time.sleep(_SECONDS_BETWEEN_LOOKS)
                workspace.refresh()


def _listen(port: int | None) -> socket.socket:
    if port is None:
        with suppress(UsageError):
            return _listen(DEFAULT_PORT)
    try:
        return socket.create_server((_LOOPBACK, port or 0))
    except (OSError, OverflowError) as error:
        cause = (getattr(error, "strerror", None) or str(error)).partition(" (while")[0]
        raise UsageError(f"cannot listen on port {port}: {cause}; --port 0 takes any free one") from None


@contextmanager
def _answering(app: Any, listener: socket.socket) -> Iterator[None]:
    from waitress import create_server, wasyncore

    channels: dict[int, Any] = {}
    limit = app.config["MAX_CONTENT_LENGTH"]
    server: Any = create_server(
        app, channels, sockets=[listener], threads=_THREADS, max_request_body_size=limit
    )
    thread = Thread(target=server.run, daemon=True)
    thread.start()
    try:
        yield
    finally:
        server.task_dispatcher.shutdown(timeout=1)  # time for a save to end
        server.trigger.pull_trigger(lambda: wasyncore.close_all(channels))
        thread.join(1)
