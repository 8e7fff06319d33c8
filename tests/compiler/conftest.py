import pytest

from lemmatizer.workbench import init

COSTS = "k_insertion = 0.5\nskip_k_insertion = 5.0\n"


class Homework:
    """The exercise's folder, to be edited as a student would."""

    def __init__(self, folder, run):
        init(folder, exercise=True)
        self.folder, self.far, self._run = folder, folder / "english.far", run
        self.edit("data/costs.toml", "\nguess = 0.0", "\nguess = 9.0")

    def edit(self, file, old, new):
        text = (self.folder / file).read_text(encoding="utf-8")
        assert text.count(old) == 1
        (self.folder / file).write_text(text.replace(old, new), encoding="utf-8")

    def append(self, file, text):
        with (self.folder / file).open("a", encoding="utf-8") as output:
            output.write(text)

    def add_rule(self, body, costs=COSTS):
        self.edit("grammars/spelling.py", '"doubling": ', '"k_insertion": k_insertion(costs),\n"doubling": ')
        lines = "".join(f"    {line}\n" for line in body.splitlines())
        self.append("grammars/spelling.py", f"\n\ndef k_insertion(costs):\n    import pynini\n{lines}")
        self.append("data/costs.toml", costs)

    def place_of(self, file, text):
        lines = (self.folder / file).read_text(encoding="utf-8").splitlines()
        (number,) = (number for number, line in enumerate(lines, 1) if text in line)
        return f"{file}:{number}: "

    def compile(self):
        """The exit status, and what was said besides the steps."""
        result = self._run("compile", "--grammar", self.folder)
        said = [line for line in result.stderr.splitlines() if line.startswith("lemmatizer: ")]
        return result.exit_code, [line.split(f"{self.folder}/")[-1] for line in said]


@pytest.fixture
def homework(tmp_path, run):
    return Homework(tmp_path / "homework", run)
