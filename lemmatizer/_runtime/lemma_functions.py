"""For each tag, the function from a word to its lemma.

It tries in order: the suffix-edit transducer, a cache, and the search.
"""

from collections.abc import Callable
from functools import partial

from lemmatizer._archive import names
from lemmatizer._archive.pos import parse_pos
from lemmatizer._runtime.analysis import Analyzer
from lemmatizer._runtime.caching import Cache
from lemmatizer._runtime.compiled_grammar import MAX_CACHED_TAGS

CACHED_WORDS = 1 << 16
CACHED_WORDS_PER_TAG = 1 << 14
UNDECIDED = 4  # a start state that decides no word; see _engine/c/search/suffix_edits.h

LemmaFunction = Callable[[str], str]


def lemma_functions(analyzer: Analyzer) -> Cache[str | None, LemmaFunction]:
    return Cache(partial(_lemma_function, analyzer), MAX_CACHED_TAGS)


def _lemma_function(analyzer: Analyzer, pos: str | None) -> LemmaFunction:
    tags, archive = parse_pos(pos) if pos else (), analyzer.grammar.archive
    by_search = Cache(partial(analyzer.lemma, pos=tags), CACHED_WORDS_PER_TAG if tags else CACHED_WORDS)
    starts = analyzer.grammar.suffix_edit_starts(tags)
    if not starts or archive.engine != "native" or analyzer.user_lexicon or analyzer.case == "lower":
        return by_search.__getitem__
    from lemmatizer._engine import _native

    lower_case, *capitalized = starts
    capitalized_start = capitalized[0] if capitalized and analyzer.case == "auto" else UNDECIDED
    edits = archive.stored(names.SUFFIX_EDITS)
    with edits.reporting_damage():
        return _native.SuffixEditor(edits.data, lower_case, capitalized_start, by_search.__getitem__).lemma
