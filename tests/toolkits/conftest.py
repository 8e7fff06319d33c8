import os
import shutil
import subprocess
from math import inf

import pytest

LEXICON = """\
Multichar_Symbols +N +V +Sg +Pl +Past
LEXICON Root
cat Noun ; fox Noun ; spy Noun ; ice% cream Noun ;
fox Verb ; spy Verb ;
LEXICON Noun
+N+Sg:0 # ;
+N+Pl:^s # ;
LEXICON Verb
+V+Sg:^s # ;
+V+Past:^ed # ;
"""
RULES = """\
define EInsertion [..] -> e || x _ "^" s ;
define YReplacement y -> i e || _ "^" s ,, y -> i || _ "^" e d ;
read lexc nouns.lexc
define Lexicon ;
regex Lexicon .o. EInsertion .o. YReplacement .o. "^" -> 0 ;
"""


@pytest.fixture(scope="session")
def tool():
    """Runs a toolkit's program. Without the toolkits a test is skipped, except in CI."""
    if missing := [name for name in ("foma", "hfst-lookup", "lt-print") if not shutil.which(name)]:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"not installed: {', '.join(missing)}")

    def call(*command, input="", cwd=None):
        options = {"capture_output": True, "check": True, "encoding": "utf-8", "timeout": 120}
        return subprocess.run([*map(str, command)], input=input, cwd=cwd, **options).stdout

    return call


@pytest.fixture(scope="session")
def looked_up(tool):
    """Each word's outputs with their least weights, by flookup or hfst-lookup."""

    def look_up(words, *command):
        found = {word: {} for word in words}
        for line in filter(None, tool(*command, input="\n".join(found) + "\n").split("\n")):
            word, output, *weight = line.split("\t")
            if not output.endswith("+?"):
                output = output.replace("@_UNKNOWN_SYMBOL_@", "?")
                found[word][output] = min(float(*weight), found[word].get(output, inf))
        return found

    return look_up


@pytest.fixture
def script(tmp_path, tool):
    """An analyzer as foma's users write one: a lexc lexicon, composed with rules."""
    folder = tmp_path / "my work"
    folder.mkdir()
    (folder / "nouns.lexc").write_text(LEXICON)
    (folder / "nouns.foma").write_text(RULES)
    return folder / "nouns.foma"
