"""Records what a release offers and what its users store, for the tests beside this file.

Run it with the release's own Python, compiled and with spaCy and scikit-learn installed:

    RELEASE/.venv/bin/python tests/promises/record_release.py tests/promises/RELEASE_COMMIT
"""

import inspect
import json
import os
import pickle
import shutil
import sys
import tarfile
import tempfile
from importlib import import_module
from pathlib import Path

import click

MODULES = ("lemmatizer", "lemmatizer.errors", "lemmatizer.toolkit", "lemmatizer.workbench")
ADAPTERS = tuple(f"lemmatizer.integrations.{tool}" for tool in ("nltk", "sklearn", "spacy", "spark"))
LEMMAS = {"fox", "goose", "cactus", "go", "hug", "hope", "hop", "prefer", "big", "soon", "Paris", "see"}
LEMMAS |= {"saw", "happy", "happiness", "unhappy", "try", "win"}
WORDS = ["foxes", "geese", "cacti", "Went", "hugging", "hoped", "preferred", "biggest", "Paris's", "saw"]
WORDS += ["me", "unhappiness", "tryed", "rewon", "squigging", "wugs", "blought", "glank", "hugged"]
LEXICON = """\
# lexicon format 1
blick	V	3	Past=blought|*	PastPart=blought
zorbut	VERB	doubles|plain
schemum	N	classical	$listed_plural
quux	Adj	seldom-inflected
"""
COURSE_LEXICON = "glink,glank,Past,\nglink,glunk,Past Part.,\n"
TEXT = "I saw her geese. They hoped, and she's happy.\nThe Saws Went"
DOCUMENTS = ["The geese blought foxes", "a fox hugged a goose"]


def answers(english, with_other_parts=True):
    """All that an archive and its costs decide, as JSON holds it."""
    found = {
        "lemmas": english.lemmatize_many(WORDS),
        "verbs": english.lemmatize_many(WORDS, "VERB"),
        "readings": [[[str(each), each.cost, each.known] for each in english.analyze(w, 2)] for w in WORDS],
        "forms": [english.generate(f"{verb}+V+Past") for verb in ("go", "hug", "try", "blick", "zorbut")],
    }
    if with_other_parts:
        found["segments"] = [str(english.segment(word)[0]) for word in ("unhappiness", "foxes")]
        found["suggestions"] = [english.suggest(word, 1) for word in ("geese", "gese", "tryed")]
        found["stems"] = [english.stem(word) for word in WORDS]
    if with_other_parts and hasattr(english, "lemmatize_text"):
        found["text"] = [lemma for _, lemma in english.lemmatize_text(TEXT)]
    return found


def parameters(function):
    try:
        listed = inspect.signature(function).parameters.values()
    except ValueError:
        return []
    return [[p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in listed]


def names_in(module_name):
    """Each public name, and each public member of a class, with its parameters."""
    module, names = import_module(module_name), {}
    for name in module.__all__:
        value = getattr(module, name)
        names[name] = parameters(value) if callable(value) else []
        if inspect.isclass(value):
            for member, held in vars(value).items():
                if not member.startswith("_") or member == "__call__":
                    names[f"{name}.{member}"] = parameters(held) if inspect.isfunction(held) else []
    return names


def flags():
    """For each command, what each of its options and arguments takes."""
    main = import_module("lemmatizer._commands").main
    context = click.Context(main)
    return {
        name: {
            flag: {
                "takes_value": not getattr(option, "is_flag", False),
                "repeats": option.multiple or option.nargs != 1,
                "required": option.required,
                "choices": list(getattr(option.type, "choices", ())),
            }
            for option in main.get_command(context, name).params
            for flag in (*option.opts, *option.secondary_opts)
        }
        for name in main.list_commands(context)
    }


def store_folders():
    from lemmatizer import compile_archive
    from lemmatizer.workbench import init

    init("exercise", exercise=True)
    init("grammar")
    data = Path("grammar/data")
    # The whole lexicon would take minutes to compile.
    for table in {*data.glob("lexicon/*.tsv")} - {data / "lexicon/closed_classes.tsv"}:
        keep_rows(table, lambda cells: cells[0] in LEMMAS)
    keep_rows(data / "derivation/derivatives.tsv", lambda cells: cells[2] in {"word", *LEMMAS})
    keep_rows(data / "context/participles.tsv", lambda cells: cells[0].split("+")[0] in {"reading", *WORDS})
    shutil.copy(data / "costs.toml", "costs.toml")
    compile_archive("grammar.far", grammar="grammar")
    compile_archive("exercise.far", grammar="exercise")
    compile_archive("compact.far", grammar="exercise", compact=True, draft=True)
    Path("lexicon.tsv").write_text(LEXICON)
    Path("course.csv").write_text(COURSE_LEXICON)


def keep_rows(table, is_kept):
    lines = table.read_text().splitlines(keepends=True)
    table.write_text("".join(row for row in lines if row.startswith("# ") or is_kept(row.split())))


def store_pickles():
    from sklearn.feature_extraction.text import CountVectorizer

    import lemmatizer
    from lemmatizer import Lemmatizer, workbench
    from lemmatizer.integrations.nltk import WordNetLemmatizer
    from lemmatizer.integrations.sklearn import LemmaTokenizer

    own = Lemmatizer("grammar.far", lexicon=["lexicon.tsv", "course.csv"], case="keep", costs={"variant": 1})
    gold = workbench.read_gold("exercise/practice.csv")[:40]
    exercise = Lemmatizer("exercise.far")
    Path("segments.tsv").write_text("foxes\tfox @@s\t100\nhappiness\thap @@piness\t010\n")
    tokenizer = LemmaTokenizer(Lemmatizer(lexicon="lexicon.tsv"))
    pickles = {
        "built_in": Lemmatizer(),
        "repriced": Lemmatizer(lexicon="lexicon.tsv", costs={"irregular": 9}),
        "own": own,
        "transducer": lemmatizer.Transducer("exercise.far", "generate"),
        "nltk": WordNetLemmatizer(),
        "vectorizer": CountVectorizer(tokenizer=tokenizer, token_pattern=None).fit(DOCUMENTS),
        "results": [
            own.analyze("geese")[0],
            own.segment("unhappiness")[0],
            workbench.explain(exercise, "hoping", want="hope"),
            workbench.evaluate(exercise, gold),
            workbench.tune(exercise, gold),
            workbench.sweep(exercise, "guess", gold, [0, 1]),
            workbench.evaluate_segments(own, "segments.tsv"),
            workbench.explain_in(own, "saw", "I saw geese"),
            lemmatizer.errors.DataError("a cause", "a file", 1),
        ],
        # A function or class is pickled as its module and name: FunctionTransformer(lemmatize).
        "names": {
            f"{module}.{name}": getattr(import_module(module), name)
            for module in MODULES
            for name in import_module(module).__all__
            if callable(getattr(import_module(module), name))
        },
    }
    for name, value in pickles.items():
        Path(f"{name}.pickle").write_bytes(pickle.dumps(value))
    return {
        "grammar.far": answers(Lemmatizer("grammar.far")),
        "exercise.far": answers(exercise, with_other_parts=False),
        "compact.far": answers(Lemmatizer("compact.far"), with_other_parts=False),
        "own.pickle": answers(own),
        "results.pickle": [*map(repr, pickles["results"])],
        "vectorizer.pickle": pickles["vectorizer"].transform(DOCUMENTS).toarray().tolist(),
    }


def store_pipelines():
    import spacy

    for name, config in {"built_in": {}, "own": {"far": "exercise.far", "lexicon": "course.csv"}}.items():
        nlp = spacy.blank("en")
        nlp.add_pipe("wfst_lemmatizer", config={"case": "keep", **config})
        nlp.to_disk(f"{name}_pipeline")
    Path("own_pipeline.bytes").write_bytes(nlp.to_bytes())
    nlp("loaded")
    Path("own_pipeline.pickle").write_bytes(pickle.dumps(nlp))


def record(output):
    output.mkdir(exist_ok=True)
    surface = {"modules": {name: names_in(name) for name in MODULES + ADAPTERS}, "commands": flags()}
    (output / "surface.json").write_text(json.dumps(surface, indent=1) + "\n")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)  # so that every stored path is relative
        store_folders()
        Path("answers.json").write_text(json.dumps(store_pickles()))
        store_pipelines()
        with tarfile.open(output / "stored.tar.xz", "w:xz", preset=9) as stored:
            for path in sorted(Path().iterdir()):
                stored.add(path)


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
