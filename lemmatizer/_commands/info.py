"""`lemmatizer info`."""

import click

from lemmatizer._archive import Archive
from lemmatizer._archive.names import SUFFIX_EDITS
from lemmatizer._commands import options
from lemmatizer._runtime.compiled_grammar import CompiledGrammar
from lemmatizer._streams.writing import text_output


@click.command("info")
@options.far_option
@options.engine_option
def info_command(far: str | None, engine: str) -> None:
    """Check an archive, and say what it holds.

    \b
    Example:
      lemmatizer info --far homework.far
    """
    archive = Archive(far, engine)
    lines = [f"archive  {archive.path} ({archive.size / 1e6:.1f} MB)", f"engine   {archive.engine}"]
    if not archive.is_foreign:
        grammar = CompiledGrammar(archive)
        lines += [
            f"format   {archive.manifest['format']}",
            f"lemmas   {grammar.facts['lexicon_size']:,}",
            f"costs    {len(grammar.costs)}",
            f"rules    {', '.join(name for name, _ in grammar.facts['rules']) or 'none'}",
        ]
        if grammar.is_tabular:
            lines.append(f"classes  {len(grammar.facts['classes']):,}, with {len(grammar.cells) - 1:,} cells")
            if pairs := grammar.facts["case_folding"].items():
                lines.append(f"capitals {', '.join(f'{capital} → {letter}' for capital, letter in pairs)}")
        if starts := archive.manifest.get("suffix_edit_starts"):
            archive.stored(SUFFIX_EDITS)
            lines.append(f"quick    suffix edits for untagged words, and {len(starts) - 1} tags")
        elif archive.engine == "native" and not grammar.is_tabular:
            lines.append("quick    no suffix edits; compiling it again, and not as a draft, adds them")
        if grammar.untraced_costs:
            lines.append(f"untraced {', '.join(grammar.untraced_costs)}")
    width = max(map(len, ["machine", *archive.names]))
    lines += ["", f"{'machine':{width}}  {'states':>9}  {'arcs':>9}"]
    for name in archive.names:
        archive.check(name)
        arrays = archive.arrays(name)
        lines.append(f"{name:{width}}  {arrays.state_count:9,}  {arrays.arc_count:9,}")
    with text_output(None) as write:
        write("\n".join(lines) + "\n")
