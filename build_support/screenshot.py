"""Makes docs/images/serve.png: `python -m build_support.screenshot`. It needs Chromium and Graphviz.

The tests start the server and the browser with the same two functions.
"""

import os
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from lemmatizer.workbench import init

if TYPE_CHECKING:  # `make test` uses `serving`, and has no Playwright
    from playwright.sync_api import Browser

ROOT = Path(__file__).parents[1]
PICTURE = ROOT / "docs" / "images" / "serve.png"
CHROMIUM = shutil.which(os.environ.get("CHROMIUM", "chromium"))


@contextmanager
def serving(folder: Path, *arguments: object) -> Iterator[tuple[str, subprocess.Popen[str]]]:
    """Runs `lemmatizer serve` in the folder, and ends it with Ctrl-C. Gives its address and its process."""
    command = [sys.executable, str(ROOT / "cli.py"), "serve", "--no-browser", "--port", "0"]
    with subprocess.Popen(
        [*command, *map(str, arguments)],
        cwd=folder,
        stdout=subprocess.PIPE,
        text=True,
        # A shell has its background jobs ignore Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            if not (address := process.stdout and process.stdout.readline().strip()):
                raise RuntimeError("the server did not start")
            yield address, process
        finally:
            process.send_signal(signal.SIGINT)


@contextmanager
def chromium() -> Iterator["Browser"]:
    from playwright.sync_api import expect, sync_playwright

    if CHROMIUM is None:
        raise RuntimeError("install Chromium, or name its program in the variable CHROMIUM")
    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=CHROMIUM) as browser:
        yield browser


def take(browser: "Browser", picture: Path) -> None:
    """The exercise, three costs into the tutorial."""
    from playwright.sync_api import expect

    with TemporaryDirectory() as scratch:
        init(folder := Path(scratch, "homework"), exercise=True)
        with serving(folder, "practice.csv", "--grammar", ".", "--no-pos") as (address, _):
            page = browser.new_page(viewport={"width": 1400, "height": 880})
            page.goto(address)
            expect(page.locator(".wanted")).to_be_visible()
            page.fill("#text", "opening")
            page.fill("#want", "open")
            for name, value in {"guess": "5", "guessed_no_suffix": "3", "skip_doubling": "6"}.items():
                page.fill(f"#slider-{name}", value)
            expect(page.locator("#lattice")).to_contain_text("skip_doubling/6")
            expect(page.locator("#changes .stale, .paid .stale")).to_have_count(0)
            expect(page.locator(".plot svg").nth(6)).to_be_visible()
            page.screenshot(path=picture)
            page.close()


if __name__ == "__main__":
    with chromium() as opened:
        take(opened, PICTURE)
