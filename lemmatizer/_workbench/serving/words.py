"""What the page shows of a word or a sentence."""

from dataclasses import asdict
from typing import Any

from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._workbench.explaining.explanation import Reading, explain
from lemmatizer._workbench.explaining.in_context import explain_in
from lemmatizer._workbench.explaining.reports import verdict

_IN_CONTEXT_SHOWN = 5


def of_word(lemmatizer: Lemmatizer, word: str, n: int, pos: str | None, want: str | None) -> dict[str, Any]:
    """The `n` cheapest readings, then the wanted one if it is not among them."""
    found = explain(lemmatizer, word, n + 1, pos=pos, want=want)
    ranks = {reading.lexical: rank for rank, reading in enumerate(found.readings, 1)}
    shown = found.readings[:n]
    shown += [found.wanted] if found.wanted and found.wanted not in shown else []
    return {
        "word": word,
        "lemma": found.lemma,
        "readings": [
            {**_reading(each), "rank": ranks.get(each.lexical), "wanted": each == found.wanted}
            for each in shown
        ],
        "has_more": len(found.readings) > n,
        "verdict": [line for line in verdict(found, want) if isinstance(line, str)] if want else [],
        "remedies": [remedy._asdict() for remedy in found.remedies],
    }


def _reading(reading: Reading) -> dict[str, Any]:
    payments = [{"name": name, **payment._asdict()} for name, payment in reading.payments.items()]
    return asdict(reading) | {"rules": [*map(str, reading.rules)], "payments": payments}


def of_sentence(lemmatizer: Lemmatizer, text: str, word: str, nth: int, pos: str | None) -> dict[str, Any]:
    """Its tokens, and what the neighbours add to the readings of the `nth` use of `word`, from 0."""
    tokens = lemmatizer.lemmatize_text(text)
    uses = [at for at, (token, _) in enumerate(tokens) if token.lower() == word.lower()]
    places = explain_in(lemmatizer, word, text, pos=pos) if uses and lemmatizer._in_context else []
    readings = places[nth].readings[:_IN_CONTEXT_SHOWN] if nth < len(places) else []
    return {
        "tokens": tokens,
        "at": uses[nth] if nth < len(uses) else None,
        "in_context": [asdict(each) | {"cost": each.cost} for each in readings],
    }


def first_inflected(lemmatizer: Lemmatizer, text: str) -> str:
    """The token to explain until the user picks one."""
    tokens = lemmatizer.lemmatize_text(text) or [(text, text)]
    return next((token for token, lemma in tokens if lemma.lower() != token.lower()), tokens[0][0])
