"""The names under which an archive holds its machines. See docs/archive.md."""

INFLECTION = "inflection"  # the part of the grammar that they come from

# Plain byte transducers, for any OpenFst tool.
LEMMATIZE = "lemmatize"
ANALYZE = "analyze"
GENERATE = "generate"
PLAIN = (LEMMATIZE, ANALYZE, GENERATE)  # a compact archive leaves these three out
SPELLING = "spelling"

# Shaped for the run time.
SHORTCUTS = "_shortcuts"  # a word of letters → the edit that the next machine's shortest path makes
# What a word may have among its letters, and still take a shortcut: nothing; one hyphen, apostrophe or dot;
# or any number of digits and accented letters.
SIGNS = NO_SIGN, HYPHEN, APOSTROPHE, DOT, NEUTRAL = "\0", "-", "'", ".", "0"
NO_SHORTCUT = 4  # as a place in the shortcuts
TRACED = "_traced"  # backwards, surface → lexical, with marks where the weights would be
MORPHOTACTICS = "_morphotactics"  # lexical, with its marks → morphemic
INFLECTOR = "_inflector"  # any stem, its spelling mark and tags → surface
TRACED_INFLECTOR = "_traced_inflector"  # the same, writing marks where the weights would be

# Only in format 1.
BEST = "_best"  # backwards, surface → lemma, with its weights pushed
READINGS = "_readings"  # the same, with tags

# From the other parts of the grammar.
STEM = "stem"  # word → Porter stem

DERIVATION = "_derivation"  # accepts and weighs morphemic forms
SPLIT_LEMMA = "_split_lemma"  # lemma and tags → morphemic
SPELL_LEMMA = "_spell_lemma"  # its inverse
GLOSS = "_gloss"  # morphemic → lexical
UNGLOSS = "_ungloss"  # its inverse
MORPHEMES = "_morphemes"  # morphemic → the morphemes, with MORPHEME_BREAK between them
MORPHEME_BREAK = "\xff"

VOCABULARY = "_vocabulary"  # accepts and weighs correct spellings
EDITS = "_edits"  # as typed → as meant
NEVER_SUGGESTED = "_never_suggested"  # accepts the obscenities and slurs, which VOCABULARY lacks
CAPITALS = "_capitals"  # iphone → iPhone

CONTEXT_AUTOMATON = "_context_automaton_"  # begins the name of each acceptor that weighs a sentence's symbols
CONTEXT_SYMBOLS = "_context_symbols"  # a reading → its symbol in each of those, in the order of their names
CONTEXT_LISTED = "_context_listed"  # some readings → traits of theirs, with tabs between
CONTEXT_TRAITS = "_context_traits"  # accepts and weighs a reading's tags with one of its traits
