"""The names of an archive's FSTs. See docs/archive.md."""

INFLECTION = "inflection"  # the part of the grammar that builds the analyzer

MAIN = "main"  # in a file of another toolkit's that holds several FSTs, the one to apply if none is named

# Exported FSTs: transducers over bytes with ordinary weights, for any OpenFst tool.
LEMMATIZE = "lemmatize"
ANALYZE = "analyze"
GENERATE = "generate"
EXPORTED = (LEMMATIZE, ANALYZE, GENERATE)  # a compact archive leaves these three out
SPELLING = "spelling"

# The run time's own. Their names start with an underscore, and the archive packs them into one entry.
ANALYZER = "_traced"  # surface → lexical, reversed, with feature labels where the weights would be
SUFFIX_EDITS = "_suffix_edits"  # a word of letters → the edit that the analyzer's shortest path makes
MORPHOTACTICS = "_morphotactics"  # lexical, with feature labels → morphemic
INFLECTOR = "_traced_inflector"  # any stem, its spelling mark and tags → surface, with feature labels
WEIGHTED_INFLECTOR = "_inflector"  # the same with weights, which is all that format 1 has
DERIVED = (*EXPORTED, SUFFIX_EDITS)  # from the analyzer, once inflection is compiled

# From the other parts of the grammar.
STEM = "stem"  # word → Porter stem

DERIVATION = "_derivation"  # a weighted acceptor of morphemic forms
SPLIT_LEMMA = "_split_lemma"  # lemma and tags → morphemic
SPELL_LEMMA = "_spell_lemma"  # its inverse
GLOSS = "_gloss"  # morphemic → lexical
UNGLOSS = "_ungloss"  # its inverse
MORPHEMES = "_morphemes"  # morphemic → the morphemes, with MORPHEME_BREAK between them
MORPHEME_BREAK = "\xff"

VOCABULARY = "_vocabulary"  # a weighted acceptor of correct spellings
EDITS = "_edits"  # as typed → as meant
NEVER_SUGGESTED = "_never_suggested"  # accepts the obscenities and slurs, which VOCABULARY lacks
CAPITALS = "_capitals"  # iphone → iPhone

CONTEXT_AUTOMATON = "_context_automaton_"  # begins the name of each weighted acceptor of a sentence's symbols
CONTEXT_SYMBOLS = "_context_symbols"  # a reading → its symbol in each of those, in the order of their names
CONTEXT_LISTED_FEATURES = "_context_listed"  # some readings → features of theirs, with tabs between
CONTEXT_FEATURE_WEIGHTS = "_context_traits"  # a weighted acceptor of a reading's tags and one feature
