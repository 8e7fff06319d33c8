"""The page in Chromium, used as a student would."""

import os
import re
import shutil
import signal
import tomllib
from pathlib import Path
from urllib.parse import urlsplit

import pytest

if not os.environ.get("CI"):
    pytest.importorskip("playwright")

from playwright.sync_api import expect

from build_support.screenshot import CHROMIUM, chromium, take
from lemmatizer.workbench import init

pytestmark = pytest.mark.slow

EXERCISE = ("practice.csv", "--no-pos", "--far", "english.far", "--costs", "data/costs.toml")


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM or not shutil.which("dot"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs Chromium and Graphviz")
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser):
    """It must throw nothing, and ask nothing of any other host."""
    context, faults = browser.new_context(viewport={"width": 1400, "height": 900}), []
    context.set_default_timeout(60_000)
    page = context.new_page()
    page.on("pageerror", faults.append)
    page.on("console", lambda line: "Content Security" in line.text and faults.append(line.text))
    page.on("request", lambda sent: sent.url.startswith("http://127.0.0.1:") or faults.append(sent.url))
    yield page
    context.close()
    assert faults == []


@pytest.fixture
def shows(page):
    return lambda selector, text: expect(page.locator(selector).first).to_contain_text(text)


@pytest.fixture
def visit(page, start, shows):
    def open_page(*arguments):
        address, process = start(*arguments)
        page.goto(address)
        shows("#explanation", "→" if not arguments[0].startswith("-") else "Type one")
        return process

    return open_page


def test_the_tutorial_can_be_done_on_the_page(page, visit, shows, evaluated):
    visit(*EXERCISE)
    shows("#score", "78.76% 508 of 645")
    page.fill("#text", "hoping")
    page.click('[id="reading-hope+V+Prog"]')
    shows(".verdict", "hope+V+Prog ties")
    shows(".wanted", "hope^ing#")
    shows(".paid", "Paid by hoping")
    page.get_by_role("button", name="skip_doubling 0 → 0.1").click()
    shows(".answer", "hoping → hope")
    expect(page.locator("#slider-skip_doubling")).to_be_focused()
    page.click("#undo")
    page.fill("#slider-skip_doubling", "2")
    shows("#score", "84.03%")
    shows("#fixed", "40 fixed")
    shows("#broken", "6 broken")
    shows("#lattice", "skip_doubling/2")

    page.locator("#broken").get_by_role("button", name="opened").click()
    shows(".answer", "opened → opene")
    shows(".verdict", "open loses by 2.00")
    page.fill("#slider-guess", "5")
    page.fill("#slider-guessed_no_suffix", "3")
    shows("#score", "93.02%")
    shows(".cost:has(#slider-skip_doubling)", "86.98% to 93.02%")

    page.click("#tune")
    shows("#message", "held out, without tags: 89.23% → 93.08%")
    shows("#score", "95.81% 618 of 645")
    shows("li:has(> #change-guessed_final_i)", re.compile("fixes 16 rows.*buried → buri bury"))
    page.click("#save")
    expect(page.locator("#unsaved")).to_be_empty()
    assert evaluated(*EXERCISE)["correct"] == 618
    assert "  # bakeing\n" in Path("data/costs.toml").read_text()
    page.reload()
    shows("#score", "95.81%")
    page.check("#use-pos")
    shows("#correct", f"{evaluated('practice.csv', *EXERCISE[2:])['correct']} of")


def test_a_drag_is_one_step_and_the_slider_stays_under_the_pointer(page, visit, shows):
    visit(*EXERCISE)
    box = page.locator("#slider-guess").bounding_box()
    page.mouse.move(box["x"] + 8, middle := box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] / 2, middle, steps=10)
    shows("#moved", "guess 0 → 5")
    assert page.locator("#slider-guess").bounding_box() == box
    page.mouse.up()
    shows("#fixed", "53 fixed")
    for button, score in [("undo", "78.76%"), ("redo", "86.98%"), ("reset", "78.76%"), ("undo", "86.98%")]:
        page.click(f"#{button}")
        shows("#score", score)


def test_it_works_by_keyboard_alone(page, visit, shows):
    def press(*keys):
        for key in keys:
            page.keyboard.press(key)

    visit(*EXERCISE)
    second = page.locator("#wrong button").nth(1).text_content().split()[0]
    press("m", "ArrowDown", "Enter")
    shows(".answer", second)
    press("w", "Control+a", *"hoping")
    shows(".answer", "hoping → hop")
    press("Tab", "Tab", "Tab", "Tab", "Tab", "Enter")
    shows(".verdict", "hope+V+Prog ties")
    press("/", *"skip doub")
    expect(page.locator(".cost")).to_have_count(1)
    press("Tab", "ArrowRight", "ArrowRight")
    shows("#moved", "skip_doubling 0 → 0.2")
    press("Control+z")
    shows("#score", "78.76%")
    press("Tab", "Control+a", "7", "Control+s")
    shows("#message", "Saved data/costs.toml")
    assert "\nskip_doubling = 7.0" in Path("data/costs.toml").read_text()


def test_an_edit_recompiles_and_an_error_keeps_the_last_good_grammar(page, visit, shows, draft):
    visit("practice.csv", "--no-pos", "--grammar", draft.folder)
    page.fill("#text", "panicked")
    page.fill("#slider-skip_doubling", "2")
    draft.add_rule(
        'return cdrewrite(insert("k", weight=costs.k_insertion), VOWL + "c", "^" + VOWEL, SIGMA_STAR)'
    )
    shows("#fault", draft.place_of("grammars/spelling.py", "VOWL") + "NameError")
    page.fill("#text", "panicking")
    shows(".answer", "panicking → panick")
    draft.edit("grammars/spelling.py", "VOWL", "VOWEL")
    expect(page.locator(".answer")).to_have_text("panicking → panic")
    expect(page.locator("#fault")).to_be_hidden()
    shows("#notes", "no path pays the cost skip_k_insertion")
    shows(".paid", "k_insertion")
    expect(page.locator("#value-skip_doubling")).to_have_value("2")
    assert not draft.far.exists()


def test_a_cost_that_is_built_in_compiles_or_says_why_it_cannot(page, visit, shows, draft, evaluated):
    change = 'insert("k", weight=costs.k_insertion * costs.k_insertion)'
    draft.add_rule(f'return cdrewrite({change}, VOWEL + "c", "^" + VOWEL, SIGMA_STAR)', "k_insertion = 4\n")
    assert draft.compile() == (0, [])
    correct = evaluated("practice.csv", "--far", draft.far, "--set", "k_insertion=2")["correct"]
    visit("practice.csv", "--far", draft.far)
    page.fill("#slider-k_insertion", "2")
    shows("#moved", "k_insertion 4 → 2")
    shows("#correct", f"{correct} of")
    draft.append("grammars/spelling.py", "# edited\n")
    page.fill("#slider-k_insertion", "1")
    shows("#message", "a new value for k_insertion takes a compile, but grammars/spelling.py has been edited")
    expect(page.locator("#slider-k_insertion")).to_have_value("2")


def test_unsaved_changes_are_warned_of_and_outlive_the_server(page, visit, shows, start):
    process = visit(*EXERCISE)
    page.click("#slider-guess")
    shows("#unsaved", "1 unsaved")
    with page.expect_event("dialog") as asked:
        page.close(run_before_unload=True)
    assert asked.value.type == "beforeunload"
    asked.value.dismiss()

    process.send_signal(signal.SIGINT)
    process.wait(60)
    shows("#fault", "The server has stopped. It has not saved your changes to 1 cost")
    with page.expect_download() as download:
        page.click("#download")
    assert tomllib.loads(download.value.path().read_text())["guess"] == 5
    start(*EXERCISE, "--port", urlsplit(page.url).port)
    expect(page.locator("#fault")).to_be_hidden()
    page.click("#save")
    shows("#message", "Saved")
    assert "\nguess = 5.0  #" in Path("data/costs.toml").read_text()


def test_with_no_gold_it_explains_a_sentence_and_downloads_the_costs(page, visit, shows):
    visit("--set", "plural=4")
    for absent in ("#tune", "#save", "#score"):
        expect(page.locator(absent)).to_be_hidden()
    page.fill("#text", "He saw the saw.")
    shows("tr:nth-child(2)", "see+V+Past")
    page.click("#token-3")
    shows("tr:nth-child(2)", "saw+N+Sg")
    with page.expect_download() as download:
        page.click("#download")
    assert "\nplural = 4.0  # fox+N+Pl\n" in download.value.path().read_text(encoding="utf-8")


def test_tuning_shows_its_progress_and_can_be_stopped(page, visit, shows, entries):
    Path("long.tsv").write_text("".join(f"{each.lemma}s\t{each.lemma}\n" for each in entries[:20_000]))
    visit("long.tsv")
    page.click("#tune")
    shows("#tuning", re.compile("Collecting readings|Learning costs"))
    page.click("#stop")
    shows("#message", "tuning was stopped")
    expect(page.locator("#unsaved")).to_be_empty()


def test_words_and_notes_stay_text(page, visit, shows, folder):
    markup = "<b id=x>&amp;</b>"
    Path("odd.tsv").write_text(f"word\tlemma\n{markup}\t{markup}s\nכתבו\tכתב\n", encoding="utf-8")
    with Path("data/costs.toml").open("a") as costs:
        costs.write(f"\n# {markup}\nconstructor = 1  # {markup}\n")
    visit("odd.tsv", "--grammar", ".")
    for place in ("#wrong", ".answer", "#sliders h3:has-text('id=x')", ".cost:has(#slider-constructor)"):
        shows(place, markup)
    assert page.locator("#wrong bdi:dir(rtl)").count() == 3
    assert page.locator("#x").count() == 0
    visit("odd.tsv")
    shows("#lattice", markup)
    assert page.locator("#x").count() == 0


@pytest.mark.parametrize(("scheme", "width"), [("light", 320), ("dark", 800)])
def test_turkish_fits_a_narrow_screen_in_light_and_dark(page, visit, shows, scheme, width):
    init("harmony", exercise=True, language="turkish")
    page.set_viewport_size({"width": width, "height": 700})
    page.emulate_media(color_scheme=scheme)
    visit("harmony/practice.tsv", "--grammar", "harmony")
    page.fill("#text", "evlerde")
    shows("#lattice", "+N+Pl+Loc")
    page.fill("#slider-guess", "0.5")
    page.fill("#slider-guessed_letter", "0")
    shows("#broken", "4 broken")
    expect(page.locator("#accuracy")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    red = page.evaluate("getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0]")
    assert (int(red) < 128) == (scheme == "dark")


def test_the_screenshot_can_be_made_again(browser, tmp_path):
    take(browser, tmp_path / "serve.png")
    assert (tmp_path / "serve.png").read_bytes().startswith(b"\x89PNG")
