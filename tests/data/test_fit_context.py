"""From a treebank to a table, to FSTs, to other lemmas."""

import shutil
from itertools import product

import numpy as np
import pytest
from click.testing import CliRunner

from data.fit_context.__main__ import main
from data.fit_context.examples import read_examples
from data.fit_context.model import Model
from data.fit_context.participles import DATA, headwords
from data.fit_context.trellis import Trellis
from lemmatizer import Lemmatizer, compile_archive
from lemmatizer.errors import GrammarError
from lemmatizer.toolkit import Sources

# Not English: the fitted weights, and no others, can give these.
SENTENCES = ["I/I/PRP saw/saw/NN foxes/fox/NNS", "big/big/JJ saw/see/VBD foxes/fox/NNS"]


@pytest.fixture
def treebank(tmp_path):
    def rows(sentence):
        for at, (form, lemma, tag) in enumerate((word.split("/") for word in sentence.split()), 1):
            yield f"{at}\t{form}\t{lemma}\t_\t{tag}" + "\t_" * 5 + "\n"

    (tmp_path / "gold.conllu").write_text("\n".join("".join(rows(each)) for each in SENTENCES * 30))
    return tmp_path / "gold.conllu"


def test_the_shipped_table_names_no_word_but_function_words():
    lines = (DATA / "context" / "weights.tsv").read_text(encoding="utf-8").splitlines()
    names = {name for line in lines if line.startswith("words\t") for name in line.split("\t")[1:3]}
    lemmas = {name[0] + name[1:].partition("+")[0] for name in names if "+" in name and name[0] != "+"}
    assert "be" in lemmas
    assert lemmas <= {word.lower() for word in headwords(DATA / "lexicon" / "closed_classes.tsv")}


@pytest.mark.slow
def test_refitted_weights_change_the_lemmas(make_small_grammar, treebank, tmp_path):
    folder = make_small_grammar(tmp_path / "own")
    data, entry = folder / "data", folder / "grammars" / "__init__.py"
    shutil.copytree(DATA / "context", data / "context")
    (data / "lexicon" / "closed_classes.tsv").write_text("see\tV\t2\tPast=saw\nsaw\tN\t4\n")
    entry.write_text(entry.read_text() + 'from .context import automata\nPARTS["context"] = automata.build\n')

    def lemmas():
        english = Lemmatizer(compile_archive(folder / "own.far", grammar=folder))
        return [english.lemmatize_sentence([word, "saw", "foxes"])[1] for word in ("I", "big")]

    assert lemmas()[0] == "see"
    result = CliRunner().invoke(main, [str(treebank), "--far", str(folder / "own.far"), "--data", str(data)])
    assert (result.exit_code, lemmas()) == (0, ["saw", "see"])
    with (data / "context" / "weights.tsv").open("a") as table:
        table.write("wordz\tany\t+N+Sg\t1\n")
    with pytest.raises(GrammarError, match="unknown automaton or weight: wordz"):
        lemmas()


def test_expected_uses_are_those_of_summing_over_every_path(english, treebank):
    sentences = [*read_examples(english, [treebank])][:2]
    sentences[1] = sentences[1][:2]
    model = Model(Sources(DATA, ()), {"i"}, sentences)
    weights = np.random.default_rng(0).normal(0, 0.3, len(model.rows))
    costs = [matrix @ weights for matrix in model.to_costs]
    lattices = [[[model.number_of[each] for each in word.options] for word in words] for words in sentences]
    expected = np.zeros(len(costs[-1]))
    for lattice in lattices:
        paths = [*product(*lattice, [len(model.number_of)])]
        odds = np.exp([-path_cost(model, costs, path) for path in paths])
        for path, chance in zip(paths, odds / odds.sum(), strict=True):
            np.add.at(expected, [*path], chance)
    trellis = Trellis(model, [[[(option, 0) for option in word] for word in each] for each in lattices])
    assert trellis.expected_uses(costs)[-1] == pytest.approx(expected)


def path_cost(model, costs, path):
    total = costs[-1][[*path]].sum()
    for symbols, targets, own in zip(model.symbols, model.targets, costs, strict=False):
        state = 0
        for symbol in symbols[[*path]]:
            total, state = total + own.reshape(targets.shape)[state, symbol], targets[state, symbol]
    return total
