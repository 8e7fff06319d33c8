"""What the page shows of the gold rows: the score, the rows that moved, and the mistakes."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._workbench.fitting.rescoring import Rescorer
from lemmatizer._workbench.scoring.gold import GoldRow, TreebankRow

_WORDS_LISTED = 200


class Gold:
    """The gold sets, and how they are scored. `use_pos` is only how the page starts."""

    def __init__(
        self, sets: Mapping[str, Iterable[GoldRow]], use_pos: bool, exact_case: bool, context: bool
    ) -> None:
        self.sets = {name: rows for name, each in sets.items() if (rows := list(each))}
        self.rows = [row for rows in self.sets.values() for row in rows]
        self.use_pos, self.exact_case, self._context = use_pos, exact_case, context
        self.rescorer = lru_cache(2)(self._new_rescorer)

    def _new_rescorer(self, lemmatizer: Lemmatizer, use_pos: bool) -> Rescorer:
        rescorer = Rescorer(
            lemmatizer, self.rows, use_pos=use_pos, exact_case=self.exact_case, context=self._context
        )
        _ = rescorer.payers  # now, so that the first move of a slider is as quick as the rest
        return rescorer


def comparison(rescorer: Rescorer, before: Lemmatizer, after: Lemmatizer) -> dict[str, Any]:
    rows, old, new = rescorer.rows, rescorer.answers(before), rescorer.answers(after)
    wrong_before, wrong = (
        {at for at, is_right in enumerate(map(rescorer.is_right, rows, answers)) if not is_right}
        for answers in (old, new)
    )
    in_sentences = set(rescorer.in_sentences)

    def listed(indices: set[int]) -> dict[str, Any]:
        """Like rows as one, the commonest first."""
        groups = defaultdict(list)
        for at in sorted(indices):
            groups[rows[at].word, rows[at].lemma, old[at], new[at]].append(at)
        words = [
            _row(rows[at], rescorer.use_pos, at in in_sentences)
            | {"before": old[at], "answer": new[at], "rows": 1 + len(others)}
            for at, *others in sorted(groups.values(), key=len, reverse=True)[:_WORDS_LISTED]
        ]
        return {"rows": len(indices), "words": words}

    return {
        "total": len(rows),
        "correct": len(rows) - len(wrong),
        "in_context": bool(in_sentences),
        "fixed": listed(wrong_before - wrong),
        "broken": listed(wrong - wrong_before),
        "wrong": listed(wrong),
    }


def _row(row: GoldRow, use_pos: bool, is_in_sentence: bool) -> dict[str, Any]:
    """Its lemma, and what the page must ask in order to explain it."""
    text, nth = row.word, 0
    if is_in_sentence and isinstance(row, TreebankRow):
        text = " ".join(row.sentence)
        nth = sum(word.lower() == row.word.lower() for word in row.sentence[: row.place])
    return {
        "word": row.word,
        "lemma": row.lemma,
        "pos": row.pos if use_pos else None,
        "text": text,
        "nth": nth,
    }
