PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
ARCHIVE := lemmatizer/english.far
# The folders are listed too, so that removing a file counts as a change.
SOURCES := $(wildcard grammars/*.py grammars/*/*.py data/*.toml data/*.tsv data/*/*.tsv) data/lexicon \
	$(wildcard lemmatizer/_compiler/*.py lemmatizer/toolkit/*.py lemmatizer/_sources/*.py lemmatizer/_archive/*.py)

.PHONY: run test test-integrations test-packaging dist lint bench fuzz lexicon clean

run: $(ARCHIVE)
	$(BIN)/lemmatizer lemmatize data/sample.txt

test: $(ARCHIVE)
	$(BIN)/pytest

# Needs Java 17 or later, for Spark.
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
	$(CC) -O1 -g -shared -fPIC -fsanitize=address,undefined -fno-sanitize-recover=all lemmatizer/_engine/_search.c \
		-I "$$($(BIN)/python -c 'import sysconfig; print(sysconfig.get_path("include"))')" -o build/_search.so
	LD_PRELOAD="$$($(CC) -print-file-name=libasan.so)" ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc \
		$(BIN)/python tests/engine/fuzz.py build/_search.so

# Needs Debian's wordnet-base and scowl.
lexicon: $(INSTALLED)
	$(BIN)/python -m data.make_lexicon

clean:
	rm -rf .venv build dist *.egg-info $(ARCHIVE) lemmatizer/_engine/*.so

$(ARCHIVE): $(SOURCES) | $(INSTALLED)
	$(BIN)/lemmatizer compile

$(INSTALLED): pyproject.toml $(wildcard lemmatizer/_engine/*.[ch])
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev,compile]"
	$(BIN)/python -m compileall -q lemmatizer
	touch $@

.venv/.integrations: $(INSTALLED)
	$(BIN)/pip install --quiet --editable ".[sklearn,spacy,spark]" nltk
	touch $@

.venv/.bench: $(INSTALLED)
	$(BIN)/pip install --quiet --editable ".[bench]"
	touch $@
