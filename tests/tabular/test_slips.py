"""Each slip in a table of the blank grammar is named with its file and line."""

import pytest

from lemmatizer import LemmatizerError, compile_archive
from lemmatizer.workbench import init


@pytest.mark.parametrize(
    ("table", "row", "cause"),
    [
        ("alphabet", "ä ö\tÄ", "2 letters, but 1 capitals"),
        ("alphabet", "Ä", "'Ä' cannot be a letter"),
        ("alphabet", "ä - vowel", "put spaces between letters, and tabs between cells"),
        ("parts_of_speech", "V\tVERB", "V has no class"),
        ("parts_of_speech", "V\tVerbum", "'Verbum' is no UD tag"),
        ("parts_of_speech", "V VERB no", "cells are separated by tabs"),
        ("parts_of_speech", "V\tVERB\tmaybe", "write yes or no"),
        ("classes", "wug N +Du * *a", "cells are separated by tabs"),
        ("classes", "go\tV\t+Inf\t*\t*", "parts_of_speech.tsv has no part of speech 'V'"),
        ("classes", "wug\tN\t+Du\t*\t*ñ", "'ñ', which alphabet.tsv lacks"),
        ("classes", "wug\tN\t+Du\t*\t*A", "write it in lower case"),
        ("classes", "wug\tN\t+Du\t*\ten", "must have the same * and ?"),
        ("classes", "wug\tN\t+Du\t**\t*a*", "no letter says where"),
        ("classes", "wug\tN\tDu\t*\t*a", "'Du' is not tags"),
        ("classes", "wug\tN\t+Du\t*\t*a\tcase", "suffixes.tsv has no set 'case'"),
        ("classes", "wug\tN\t+Du\t*\t*a\t-\toften", "'often' is not a number"),
        ("classes", "1st\tN\t+Du\t*\t*a", "cannot name a class"),
        ("suffixes", "case\t+Loc\tdé", "'é', which alphabet.tsv lacks"),
        ("suffixes", "case\t+Loc\t*da", "a suffix has no * or ?"),
        ("suffixes", "case +Loc da", "cells are separated by tabs"),
        ("guesser", "ung\twug", "write a * and then"),
        ("guesser", "*\twugg", "classes.tsv has no class 'wugg'"),
        ("neighbours", "N\tV\t1", "no part of speech 'V'"),
        ("neighbours", "N\tN\tnan", "a cost is from -100 to 100"),
        ("lexicon/words", "blick\tN", "blick has no class; those of N are wug"),
        ("lexicon/words", "blick\tN\twugg", "unknown class 'wugg'"),
        ("lexicon/words", "blick\tV\twug", "unknown part of speech 'V'"),
        ("lexicon/words", "blick\tN\twug\tPlu=blicken", "unknown N paradigm cell 'Plu'"),
        ("lexicon/words", "blick\tN\twug\tPl=blücke", "'ü', which alphabet.tsv lacks"),
        ("lexicon/words", "blick N wug", "expected a lemma, a tab"),
    ],
)
def test_a_slip_is_named(tmp_path, table, row, cause):
    init(tmp_path, blank=True)
    path = tmp_path / "data" / f"{table}.tsv"
    path.write_text(text := f"{path.read_text('utf-8')}{row}\n", "utf-8")
    with pytest.raises(LemmatizerError) as caught:
        compile_archive(tmp_path / "a.far", grammar=tmp_path)
    assert str(caught.value).startswith(f"{path}:{len(text.splitlines())}: ")
    assert cause in str(caught.value)


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ({"words": "Kind|N|sagen"}, "Kind has sagen, a class of V"),
        ({"words": "tun|V|sagen"}, "the class sagen is for *en, not tun"),
        ({"classes": "Tag|V|+Inf|*|*"}, "Tag is a class of N"),
        ({"classes": "Tag|N|+Du|*|*|a", "suffixes": "a|+A|a|b\nb|+B|b|a"}, "the set a follows itself"),
        ({"classes": "Tag|N|+Gen+Pl|*|*e", "words": "Mut|N|Tag|Pl.Gen=Mute"}, "write Gen.Pl, not Pl.Gen"),
    ],
)
def test_tables_that_disagree_are_refused(make_grammar, tmp_path, more, cause):
    with pytest.raises(LemmatizerError, match=r"\.tsv:\d+: ") as caught:
        compile_archive(tmp_path / "a.far", grammar=make_grammar(tmp_path, **more))
    assert cause in str(caught.value)


def test_a_table_of_a_later_format_is_refused(tmp_path):
    init(tmp_path, blank=True)
    path = tmp_path / "data" / "classes.tsv"
    path.write_text(path.read_text("utf-8").replace("format 1", "format 2"), "utf-8")
    with pytest.raises(LemmatizerError, match="classes format 2 is newer"):
        compile_archive(tmp_path / "a.far", grammar=tmp_path)
