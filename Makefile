PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
ARCHIVE := lemmatizer/english.far
# The folders are listed too, so that removing a file counts as a change.
SOURCES := $(wildcard grammars/*.py grammars/*/*.py data/*.toml data/*.tsv data/*/*.tsv) data/lexicon \
	$(wildcard lemmatizer/_compiler/*.py lemmatizer/toolkit/*.py lemmatizer/_sources/*.py lemmatizer/_archive/*.py)

.PHONY: run test test-exactness test-integrations test-packaging dist lint bench fuzz lexicon costs segment-costs context participles expected-lemmas clean

run: $(ARCHIVE)
	$(BIN)/lemmatizer lemmatize data/sample.txt

test: $(ARCHIVE)
	$(BIN)/pytest

# The shortcuts against the search, on every form of every word, a million other strings, and random analyzers.
test-exactness: $(ARCHIVE)
	EVERY_WORD=1 $(BIN)/pytest tests/engine/test_shortcuts.py tests/engine/test_random_shortcuts.py

# Needs Java 17 or later, for Spark, and Debian's wordnet-base, for NLTK.
test-integrations: $(ARCHIVE) .venv/.integrations
	$(BIN)/pytest tests/integrations tests/promises -k "integrations or spacy or scikit or spark"

test-packaging: $(ARCHIVE)
	$(BIN)/pytest tests/packaging

dist: $(ARCHIVE)
	$(BIN)/python -m build

lint: $(INSTALLED)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo

# make bench GOLD="a.tsv b.conllu"
bench: $(ARCHIVE) .venv/.bench
	$(BIN)/python -m benchmarks $(GOLD)

fuzz: $(INSTALLED)
	mkdir -p build
	for module in _native _builder _lattice; do \
		$(CC) -O1 -g -shared -fPIC -fsanitize=address,undefined -fno-sanitize-recover=all lemmatizer/_engine/$$module.c \
		-I "$$($(BIN)/python -c 'import sysconfig; print(sysconfig.get_path("include"))')" -o build/$$module.so || exit; \
	done
	LD_PRELOAD="$$($(CC) -print-file-name=libasan.so)" ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc \
		$(BIN)/python tests/engine/fuzz.py build
	LD_PRELOAD="$$($(CC) -print-file-name=libasan.so)" ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc \
		$(BIN)/python tests/engine/fuzz_lattice.py build/_lattice.so

# Rebuilds the lexicon and the derivation tables. Needs npm, and Debian's wordnet-base, scowl and festlex-poslex.
lexicon: .venv/.lexicon
	npm install --silent --prefix build/npm @cspell/dict-en_us@4.4.43 @cspell/dict-software-terms@5.4.11 \
		@cspell/dict-companies@3.2.14
	$(BIN)/python -m data.make_lexicon

# make costs GOLD=FOLDER fits the costs of lemmatizing. No command makes the folder; docs/tuning.md describes it.
costs: $(ARCHIVE)
	$(BIN)/lemmatizer tune $(foreach name,vocabulary ewt agid unimorph novel,$(GOLD)/$(name)-dev.tsv) \
		--weight $(GOLD)/vocabulary-dev.tsv=5 --weight $(GOLD)/ewt-dev.tsv=4 --hide 0.2 --held-out 0 \
		--costs data/tuning/start.toml --bounds data/tuning/bounds.toml -o data/costs.toml

# make segment-costs GOLD=FOLDER refits segmentation to FOLDER/segments-dev.tsv. It does not reproduce the shipped
# weights; see docs/derivation.md. Needs Debian's wordnet-base and scowl.
segment-costs: $(ARCHIVE)
	$(BIN)/python -m data.fit_segments $(GOLD)/segments-dev.tsv

# After a change to the grammar, lexicon or costs: run this, and read the diff.
expected-lemmas: $(ARCHIVE) .venv/.lexicon
	$(BIN)/python -m data.make_lexicon.common_words > tests/cases/common_words.tsv

# make context TREEBANKS="a.conllu b.conllu.gz"
context: $(ARCHIVE)
	$(BIN)/python -m data.fit_context $(TREEBANKS)
	$(BIN)/lemmatizer compile

# Needs Debian's wordnet-base.
participles: $(ARCHIVE)
	$(BIN)/python -m data.fit_context.participles

clean:
	rm -rf .venv build dist *.egg-info $(ARCHIVE) lemmatizer/_engine/*.so

$(ARCHIVE): $(SOURCES) $(INSTALLED)
	$(BIN)/lemmatizer compile

$(INSTALLED): pyproject.toml $(wildcard lemmatizer/_engine/*.c lemmatizer/_engine/*/*.h)
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev,compile]"
	$(BIN)/python -m compileall -q lemmatizer
	touch $@

.venv/.integrations: $(INSTALLED)
	$(BIN)/pip install --quiet --editable ".[sklearn,spacy,spark]" nltk
	touch $@

.venv/.lexicon: $(INSTALLED)
	$(BIN)/pip install --quiet --editable ".[lexicon]"
	touch $@

.venv/.bench: $(INSTALLED)
	$(BIN)/pip install --quiet --editable ".[bench]"
	touch $@
