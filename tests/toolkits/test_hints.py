import pynini

from lemmatizer import Transducer


def test_the_hint_comes_when_most_inputs_are_rejected_however_many_are_accepted(run, write_far):
    far = write_far(main=pynini.string_map((f"in{n}", f"out{n}") for n in range(100)))
    words = [f"in{n}" for n in range(25)] + [f"out{n}" for n in range(100)]
    assert "add --inverse" in run("apply", far, input="\n".join(words)).stderr


def test_fstprint_of_a_rule_over_all_bytes_is_read_as_label_numbers(tmp_path):
    everything = pynini.union(*(f"[{byte}]" for byte in range(1, 256))).closure().optimize()
    rule = pynini.cdrewrite(pynini.cross("s", ""), "", "[EOS]", everything)
    (tmp_path / "rule.att").write_text(rule.print())
    assert Transducer(tmp_path / "rule.att").apply("cafés") == "café"
