"""A reader of WordNet's files: lemmas, sense counts, irregular forms and word counts in the glosses."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

FILES = {"N": "noun", "V": "verb", "Adj": "adj", "Adv": "adv"}
_SENSE_KEY_POS = {"1": "N", "2": "V", "3": "Adj", "4": "Adv", "5": "Adj"}
_AFTER_DETERMINER = re.compile(r"\b(?:an?|the|its|their|my|our|your|very|most|so|too) (?=([a-z-]+))")
_AFTER_DEGREE_WORD = re.compile(
    r"\b(?:very|more|most|less|least|too|so|quite|rather|extremely|highly) (?=([a-z-]+))"
)
# Every name in the corpus was tagged as person, group or location.
_TOP_NOUNS, _MOST_FOR_A_TOP_NOUN = 3, 150
_PLACES, _PERSONS = 15, 18  # as _TOP_NOUNS, numbers of WordNet's lexicographer files
_POSITION_NOTE = re.compile(r"\((a|p|ip)\)$")


class WordNet:
    def __init__(self, folder: Path) -> None:
        sense_counts: dict[tuple[str, str, int, int], int] = {}
        for line in (folder / "cntlist.rev").read_text().splitlines():
            key, _, tagged = line.split()
            lemma, _, sense = key.partition("%")
            pos, *sense_id = sense.split(":")[:3]
            sense_key = (lemma, _SENSE_KEY_POS[pos], int(sense_id[0]), int(sense_id[1]))
            sense_counts[sense_key] = sense_counts.get(sense_key, 0) + int(tagged)
        # How often each (lemma, part of speech) was tagged. Particular people and places are PropN.
        self.counts: Counter[tuple[str, str]] = Counter()
        self.exceptions: dict[tuple[str, str], list[str]] = defaultdict(list)
        self.persons: set[str] = set()  # kinds of person, and not particular ones: Roman, baker
        self.places: set[str] = set()
        for pos, name in FILES.items():
            for word, topic, number, is_instance in _senses(folder / f"data.{name}"):
                count = sense_counts.pop((word.lower(), pos, topic, number), 0)
                if topic == _PERSONS and not is_instance:
                    self.persons.add(word)
                if topic == _PLACES:
                    self.places.add(word)
                if topic == _TOP_NOUNS:
                    count = min(count, _MOST_FOR_A_TOP_NOUN)
                self.counts[word.replace("_", " "), "PropN" if is_instance else pos] += count
            for line in (folder / f"{name}.exc").read_text().splitlines():
                form, *lemmas = (word.replace("_", " ") for word in line.split())
                for lemma in lemmas:
                    self.exceptions[lemma, pos].append(form)
        # How often each word follows an article or the like in the glosses, which shows it is no verb there.
        lines = (
            line for name in FILES.values() for line in (folder / f"data.{name}").read_text().splitlines()
        )
        glosses = "\n".join(line.partition(" | ")[2] for line in lines)
        self.after_determiner = Counter(_AFTER_DETERMINER.findall(glosses.lower()))
        self.after_degree_word = Counter(_AFTER_DEGREE_WORD.findall(glosses.lower()))
        # A capital that opens an example says nothing of the word.
        opened = re.sub(r'(?<=")[A-Z]', lambda capital: capital[0].lower(), glosses)
        self.in_glosses = Counter(re.findall("[A-Za-z-]+", opened))
        self.spellings = {lemma for lemma, _ in self.counts}

    def lemmas(self, pos: str) -> list[str]:
        return sorted(lemma for lemma, own_pos in self.counts if own_pos == pos)


def _senses(path: Path) -> Iterator[tuple[str, int, int, bool]]:
    for line in path.read_text().splitlines():
        if not line.startswith(" "):  # the licence
            fields = line.partition(" | ")[0].split()
            words = fields[4 : 4 + 2 * int(fields[3], 16)]
            for word, number in zip(words[::2], words[1::2], strict=True):
                yield _POSITION_NOTE.sub("", word), int(fields[1]), int(number, 16), "@i" in fields
