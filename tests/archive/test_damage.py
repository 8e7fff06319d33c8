import random
import struct
from contextlib import suppress
from math import nan

import pynini
import pytest

from lemmatizer import Lemmatizer, Transducer
from lemmatizer._archive import Archive, far, names
from lemmatizer._archive.manifest import FORMAT_VERSION
from lemmatizer.errors import ArchiveError

ENGINES = ["auto", "openfst"]


def check_all(path, content, engine="auto"):
    archive = Archive(path, engine, content)
    outputs = [archive.stored(name).search().best("foxes") for name in archive.names]
    return outputs, archive.manifest, archive.encoded(names.SUFFIX_EDITS)


def test_a_flipped_byte_or_a_truncation_is_an_error_or_harmless(small_far):
    chance, whole = random.Random(0), small_far.read_bytes()
    expected, refused = check_all(small_far, whole), 0
    for _ in range(150):
        damaged = bytearray(whole)
        place = chance.choice([chance.randrange(len(whole)), chance.randrange(100), -chance.randint(1, 200)])
        if chance.random() < 0.25:
            del damaged[place:]
        else:
            damaged[place] ^= 1 << chance.randrange(8)
        try:
            assert check_all(small_far, bytes(damaged)) == expected
        except ArchiveError:
            refused += 1
    assert refused > 130


@pytest.mark.parametrize("engine", ENGINES)
def test_an_archive_with_no_checksums_never_crashes(write_far, engine):
    chance = random.Random(1)
    path = write_far(rule=pynini.string_map([("fox", "foxes", "1"), ("f", "g")]).closure().optimize())
    whole, refused = path.read_bytes(), 0
    for _ in range(1000):
        damaged = bytearray(whole)
        place = chance.randrange(len(whole) - 4)
        damaged[place : place + 4] = chance.choice(
            [chance.randbytes(4), b"\xff" * 4, bytes(4), b"\x01\0\0\0"]
        )
        try:
            archive = Archive(path, engine, bytes(damaged))
            with suppress(OverflowError):
                archive.search("rule").paths("foxf", 3)
        except ArchiveError:
            refused += 1
    assert refused > 300


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("state", "arc", "start", "cause"),
    [
        ((0, 0, 1, 0, 0), (97, 97, 0, 5), 0, "out of range"),
        ((0, 0, 1, 0, 0), (97, 97, 0, 0), 3, "out of range"),
        ((0, 0, 9, 0, 0), (97, 97, 0, 0), 0, "out of range"),
        ((0, 0, 1, 0, 0), (-5, 97, 0, 0), 0, "out of range"),
        ((0, 0, 1, 0, 0), (97, 97, nan, 0), 0, "weight"),
        ((nan, 0, 1, 0, 0), (97, 97, 0, 0), 0, "weight"),
    ],
)
def test_each_kind_of_damage_is_named(tmp_path, engine, state, arc, start, cause):
    arrays = far.Arrays(
        memoryview(struct.pack("<f4I", *state)), memoryview(struct.pack("<iifi", *arc)), start
    )
    with (path := tmp_path / "bad.far").open("wb") as file:
        far.write_far(file, {"rule": far.as_const_fst(arrays)})
    with pytest.raises(ArchiveError, match=f"bad.far: the FST 'rule' is unusable: .*{cause}"):
        Transducer(path, "rule", engine=engine)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_damaged_fst_with_symbol_tables_never_crashes(tmp_path, engine):
    chance, table, refused = random.Random(2), pynini.SymbolTable(), 0
    for symbol in ["<eps>", "f", "g"]:
        table.add_symbol(symbol)
    rule = pynini.cross(*(pynini.accep(text, 0.1, token_type=table) for text in "fg")).closure()
    whole = rule.set_input_symbols(table).set_output_symbols(table).write_to_string()
    for _ in range(400):
        place, patch = chance.randrange(len(whole) - 4), chance.choice([chance.randbytes(4), bytes(4)])
        (path := tmp_path / "rule.fst").write_bytes(whole[:place] + patch + whole[place + 4 :])
        try:
            Transducer(path, engine=engine).apply("ff")
        except ArchiveError:
            refused += 1
    assert 100 < refused < 400


@pytest.mark.parametrize("engine", ENGINES)
def test_the_n_best_search_refuses_an_epsilon_cycle(write_far, engine):
    archive = Archive(write_far(rule="a" + pynini.cross("", "b").closure()), engine)
    with pytest.raises(ArchiveError, match="it has an epsilon cycle"):
        archive.search("rule")


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "No such file"), (b"", "not an OpenFst archive"), (b"geese\n", "not an OpenFst")],
)
def test_a_file_that_is_no_archive(tmp_path, content, cause):
    if content is not None:
        (tmp_path / "x.far").write_bytes(content)
    with pytest.raises(ArchiveError, match=f"x.far: {cause}"):
        Lemmatizer(tmp_path / "x.far")


def test_archives_of_other_tools_and_later_releases(write_far):
    with pytest.raises(ArchiveError, match="use --rule NAME"):
        Lemmatizer(write_far(rule=pynini.accep("a")))
    with pytest.raises(ArchiveError, match="newer than this release reads"):
        Lemmatizer(write_far(manifest=pynini.accep(f"wfst-lemmatizer {FORMAT_VERSION + 1} 0\n")))
