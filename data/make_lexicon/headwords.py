"""Headwords that are also another word's form: tons, nettling, higher.

Whether such a word should be left whole is partly a matter of convention, so each kind pays a cost that
can be tuned.
"""

from .draft import Draft


def mark_inflected_headwords(draft: Draft) -> None:
    for word in draft.words.values():
        owners = {pos: draft.owners.get((pos, word.lemma)) for pos in ("N", "V", "Adj", "Adv")}
        if word.pos in ("V", "PropN") or (word.lemma, word.pos) in draft.irregular:
            continue
        if owners["N"]:
            word.extra_cost = "listed_plural"
        elif owners["V"]:
            if word.lemma.endswith("ing") and word.pos == "N":
                word.extra_cost = "listed_gerund"
            elif word.pos == "Adj":
                word.extra_cost = "listed_participle"
        elif word.pos != "N" and (owners["Adj"] or owners["Adv"]):
            word.extra_cost = "listed_degree"
