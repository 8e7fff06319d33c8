"""Lists the lexicon of an archive, which keeps no table of it, by walking the paths of the analyzer."""

from collections import defaultdict
from collections.abc import Collection

from lemmatizer._archive import names
from lemmatizer._archive.feature_labels import GUESS, NONSTANDARD, flag_label
from lemmatizer._engine import ARC, FIRST_FEATURE_LABEL, FORBIDDEN, STATE, from_labels
from lemmatizer._runtime.caching import MAX_WORD_LENGTH
from lemmatizer._runtime.compiled_grammar import CompiledGrammar
from lemmatizer.errors import ArchiveError

_MOST_WORDS = 10_000_000

# What an arc adds to the lemma, the tags and the form; and its next state.
_Arc = tuple[str, str, str, int]


def standard_words(grammar: CompiledGrammar, tags: Collection[str]) -> set[tuple[str, str, str]]:
    """The lemma, tags and form of each path that has one of `tags`, makes no guess and breaks no rule."""
    start, arcs, finals = _standard_paths(grammar, tags)
    words = set()
    stack = [("", "", "", start)]
    while stack:
        lemma, cell, form, state = stack.pop()
        if state in finals and cell:
            words.add((from_labels(lemma), cell, from_labels(form)))
        if len(stack) + len(words) > _MOST_WORDS or len(form) > 4 * MAX_WORD_LENGTH:
            cause = "its words are too many to list, or have no end; give a list of words instead of --all"
            raise ArchiveError(cause, grammar.archive.path)
        # The analyzer reads and writes from the end.
        stack += [(out + lemma, own or cell, read + form, to) for out, own, read, to in arcs[state]]
    return words


def _standard_paths(
    grammar: CompiledGrammar, tags: Collection[str]
) -> tuple[int, dict[int, list[_Arc]], set[int]]:
    """The start, arcs and final states that are left when other arcs are dropped and the FST is trimmed."""
    analyzer = grammar.archive.stored(names.ANALYZER)
    analyzer.general_search()  # checks it
    tags_of = {ord(label): cell.tags for label, cell in grammar.cell_of_label.items()}
    dropped = {flag_label(GUESS), flag_label(NONSTANDARD)}
    dropped |= {label for label, own in tags_of.items() if own not in tags}
    letters = dict(enumerate(map(chr, range(1, FIRST_FEATURE_LABEL)), 1))
    states, all_arcs, start = analyzer.arrays
    entering: dict[int, list[_Arc]] = defaultdict(list)  # with their sources in place of next states
    finals = set()
    for state, (weight, first, count, _, _) in enumerate(STATE.iter_unpack(states)):
        if weight != FORBIDDEN:
            finals.add(state)
        for read, out, _, to in ARC.iter_unpack(all_arcs[first * ARC.size : (first + count) * ARC.size]):
            if out not in dropped:
                entering[to].append(
                    (letters.get(out, ""), tags_of.get(out, ""), letters.get(read, ""), state)
                )
    arcs: dict[int, list[_Arc]] = defaultdict(list)
    waiting = [*finals]
    while waiting:
        to = waiting.pop()
        for lemma, cell, form, source in entering.pop(to, ()):
            arcs[source].append((lemma, cell, form, to))
            waiting.append(source)
    return start, arcs, finals
