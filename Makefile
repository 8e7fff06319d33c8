PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
ARCHIVE := lemmatizer/english.far
# data/lexicon itself is listed too, so that removing one of its tables counts as a change.
SOURCES := data/lexicon $(shell find data -name '*.tsv' -o -name '*.toml') \
	$(shell find grammars $(addprefix lemmatizer/,_archive _compiler _engine _sources toolkit) -name '*.py')
C_SOURCES := $(wildcard lemmatizer/_engine/c/*/*.c)
C_HEADERS := $(wildcard lemmatizer/_engine/c/*/*.h)
C_FLAGS = -shared -fPIC -Wall -Wextra -Werror \
	-I "$$($(BIN)/python -c 'import sysconfig; print(sysconfig.get_path("include"))')"

.PHONY: run test test-slow test-exactness test-integrations test-packaging dist lint bench fuzz clean
.PHONY: lexicon costs cross-validation segment-costs context participles expected-lemmas

run: $(ARCHIVE)
	$(BIN)/lemmatizer lemmatize data/sample.txt

# The tests' packages are installed while the archive compiles.
test: $(INSTALLED)
	$(MAKE) --no-print-directory --jobs 2 $(ARCHIVE) .venv/.test
	$(BIN)/pytest -m "not slow" --numprocesses logical --maxprocesses 4 --dist worksteal

test-slow: $(ARCHIVE) .venv/.dev
	$(BIN)/pytest -m slow

# Each fast path against the search, on every form of every word, a million other strings, and random analyzers.
# `make test` runs the same tests on a sample.
test-exactness: $(ARCHIVE) .venv/.test
	EVERY_WORD=1 $(BIN)/pytest tests/engine/test_exactness.py tests/engine/test_suffix_edits.py

# Needs Java 17 or later, for Spark, and Debian's wordnet-base, for NLTK.
test-integrations: $(ARCHIVE) .venv/.integrations
	$(BIN)/pytest tests/integrations tests/promises -k "integrations or spacy or scikit or spark"

# make test-packaging PYTHONS="python3.11 python3.15" also tries the wheel on those interpreters.
test-packaging: $(ARCHIVE) .venv/.dev
	PYTHONS="$(PYTHONS)" $(BIN)/pytest tests/packaging

dist: $(ARCHIVE) .venv/.dev
	$(BIN)/python -m build

# Needs clang-format. The C is compiled with optimization, without which some warnings are not given.
lint: .venv/.dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo
	clang-format --dry-run -Werror $(C_SOURCES) $(C_HEADERS)
	mkdir -p build
	$(CC) -O2 $(C_FLAGS) $(C_SOURCES) -o build/lint.so

# make bench GOLD="a.tsv b.conllu"
bench: $(ARCHIVE) .venv/.bench
	$(BIN)/python -m benchmarks $(GOLD)

# Under AddressSanitizer, LeakSanitizer and UndefinedBehaviorSanitizer, which see Python's objects only if
# those come from malloc.
fuzz: $(INSTALLED)
	mkdir -p build
	$(CC) -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all $(C_FLAGS) $(C_SOURCES) -o build/sanitized.so
	LD_PRELOAD="$$($(CC) -print-file-name=libasan.so)" ASAN_OPTIONS=detect_leaks=1 PYTHONMALLOC=malloc \
		$(BIN)/python -m tests.engine.fuzz build/sanitized.so

# Rebuilds the lexicon and the derivation tables. Needs npm, and Debian's wordnet-base, scowl and festlex-poslex.
lexicon: .venv/.lexicon
	npm install --silent --prefix build/npm @cspell/dict-en_us@4.4.43 @cspell/dict-software-terms@5.4.11 \
		@cspell/dict-companies@3.2.14
	$(BIN)/python -m data.make_lexicon

# make costs GOLD=FOLDER fits the costs of lemmatizing. No command makes the folder; docs/tuning.md describes it.
FIT = $(foreach name,vocabulary ewt agid unimorph novel,$(GOLD)/$(name)-dev.tsv) \
	--weight $(GOLD)/vocabulary-dev.tsv=5 --weight $(GOLD)/ewt-dev.tsv=4 --hide 0.2 \
	--costs data/tuning/start.toml --bounds data/tuning/bounds.toml
costs: $(ARCHIVE)
	$(BIN)/lemmatizer tune $(FIT) --held-out 0 -o data/costs.toml

# make cross-validation GOLD=FOLDER scores that fit on lemmas that it did not see. It takes about five minutes.
cross-validation: $(ARCHIVE)
	$(BIN)/python -m benchmarks.cross_validation $(FIT)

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

# Fitting needs NumPy and SciPy.
costs cross-validation segment-costs context participles: .venv/.workbench

clean:
	rm -rf .venv build dist *.egg-info $(ARCHIVE) lemmatizer/_engine/*.so

$(ARCHIVE): $(SOURCES) $(INSTALLED)
	$(BIN)/lemmatizer compile

$(INSTALLED): pyproject.toml $(wildcard build_support/*.py) $(C_SOURCES) $(C_HEADERS)
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[compile]"
	$(BIN)/python -m compileall -q lemmatizer
	touch $@

# Each adds an extra of pyproject.toml. Given the project's name rather than its folder, pip keeps the installed
# package, and does not build the C module again. Most of these modules are never imported, so none is byte-compiled.
.venv/.test .venv/.dev .venv/.workbench .venv/.lexicon: .venv/.%: $(INSTALLED)
	$(BIN)/pip install --quiet --no-compile "wfst-lemmatizer[$*]"
	touch $@

.venv/.integrations: .venv/.test
	$(BIN)/pip install --quiet "wfst-lemmatizer[sklearn,spacy,spark]" nltk
	touch $@

# The benchmarks time start-up, so here everything is byte-compiled.
.venv/.bench: .venv/.workbench
	$(BIN)/pip install --quiet "wfst-lemmatizer[bench]"
	$(BIN)/python -m compileall -q .venv/lib
	touch $@
