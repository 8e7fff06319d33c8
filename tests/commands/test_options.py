import click
from click.testing import CliRunner

from lemmatizer._commands.options import input_options, write_each


@click.command()
@input_options
def places(inputs):
    write_each(inputs, None, lambda word: [[" ".join(map(str, word))]])


def test_a_batch_command_gets_each_word_with_its_tag_and_place():
    result = CliRunner().invoke(places, ["-w", "geese", "-"], "word;pos\n\nsaw;VERB\nmice;\n")
    assert result.output == "geese None None None\nsaw VERB <stdin> 3\nmice None <stdin> 4\n"


def test_tokens_of_running_text_know_their_lines():
    result = CliRunner().invoke(places, ["--from", "text"], "It's\n\nso\n")
    assert result.output == "It None <stdin> 1\n's None <stdin> 1\nso None <stdin> 3\n"
