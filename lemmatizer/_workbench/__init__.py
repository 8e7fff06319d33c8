"""The implementation of `lemmatizer.workbench`: tools for studying and improving a grammar.

Each part imports only from the rows below it:

    serving/                            the page on which costs are tuned
    fitting/, teaching/                 learning the costs; exercises and grading
    scoring/, explaining/, drawing/     accuracy on gold data; why a reading won; pictures
    paths/, display.py                  a word's paths through the FST; reports as tables and HTML

Start with `paths/`, on which the others build. `exercises/` holds the grammar folders that `init` copies.
"""
