import random
import re
import sys
from pathlib import Path

import pytest
from docx.oxml.ns import nsdecls
from docx.oxml.parser import parse_xml


@pytest.fixture
def tokens(rows, files):
    def read(name, content, *options):
        files({name: content})
        return " ".join(row[0] for row in rows("lemmatize", name, *options))

    return read


def test_word_has_tables_and_insertions_but_no_deletions(tokens, make):
    def edit(document):
        cells = document.add_table(1, 2).rows[0].cells
        cells[0].text, cells[1].text = "geese", "oxen"
        paragraph = document.add_paragraph("Half")
        paragraph.add_run("way ").bold = True
        for tag, text in (("ins", "<w:t>in</w:t>"), ("del", "<w:delText>out</w:delText>")):
            paragraph._p.append(parse_xml(f"<w:{tag} {nsdecls('w')}><w:r>{text}</w:r></w:{tag}>"))

    assert (
        tokens("a.docx", make.docx("Title", "Mice\tran.", edit=edit))
        == "Title Mice ran . geese oxen Halfway in"
    )


def test_a_document_may_be_a_word_list(rows, files, make):
    files({"a.docx": make.docx("ice creams", "saw\tNOUN")})
    assert rows("lemmatize", "a.docx", "--from", "words") == [
        ["ice creams", "ice cream"],
        ["saw", "NOUN", "saw"],
    ]


def test_an_epub_is_read_in_the_order_of_its_spine(tokens, make):
    book = make.epub(
        "<h1>One</h1><p><b>M</b>ice&nbsp;ran<br/>off</p><script>x</script>", "<p>caf&eacute;s</p><p>two</p>"
    )
    assert tokens("a.epub", book) == "One Mice ran off cafés two"


def test_a_pdf_has_its_split_words_made_whole(tokens, make):
    pdf = make.pdf("A well known exam-\nple is well-\nknown.", "Page two.")
    assert tokens("a.pdf", pdf) == "A well known example is well-known . Page two ."


def test_a_pdf_that_opens_with_no_password(tokens, make):
    assert tokens("a.pdf", make.pdf("Mice ran.", user_password="", owner_password="x")) == "Mice ran ."


def test_a_document_is_known_by_its_content_and_never_replaced(rows, run, files, make):
    for content in (make.docx("Mice"), make.epub("Mice"), make.pdf("Mice")):
        assert rows("count", input=content)[1][0] == "mouse"
        files({"misnamed": content})
        assert run("lemmatize", "misnamed", "--from", "words", "-o", "misnamed").exit_code == 2
        assert Path("misnamed").read_bytes() == content


def test_a_web_page_is_counted_without_its_markup(rows, files):
    files({"a.html": '<html><body><p class="x">Mice</p></body></html>'})
    assert [row[0] for row in rows("count", "a.html")] == ["lemma", "mouse"]


DRM = '<e xmlns="urn:x"><CipherReference URI="OPS/text/part%201.xhtml"/></e>'
LAUGHS = '<!DOCTYPE a [<!ENTITY a0 "ha">{}]><a>&a12;</a>'.format(
    "".join(f'<!ENTITY a{n + 1} "{f"&a{n};" * 10}">' for n in range(12))
)


@pytest.mark.parametrize("command", ["count", "lemmatize"])
@pytest.mark.parametrize(
    ("name", "build", "message"),
    [
        ("scan.pdf", lambda make: make.pdf("", ""), "OCR"),
        ("locked.pdf", lambda make: make.pdf("Mice", user_password="x"), "encrypted"),
        ("huge.pdf", lambda make: make.pdf("a" * 11_000_000), "too large"),
        ("cut.pdf", lambda make: make.pdf("Mice")[:200], "damaged"),
        ("text.pdf", lambda make: b"Not found\n", "no .pdf file"),
        ("empty.docx", lambda make: b"", "no .docx file"),
        ("cut.docx", lambda make: make.docx("Mice")[:5000], "damaged"),
        ("locked.docx", lambda make: b"\xd0\xcf\x11\xe0" + bytes(999), "encrypted"),
        ("bomb.docx", lambda make: make.zip({"word/document.xml": "a " * 4_000_000}), "too large"),
        ("bomb.epub", lambda make: make.epub("a " * 4_000_000), "too large"),
        ("laughs.epub", lambda make: make.epub("a", others={"OPS/book.opf": LAUGHS}), "damaged"),
        ("drm.epub", lambda make: make.epub("a", others={"META-INF/encryption.xml": DRM}), "DRM"),
        ("pictures.epub", lambda make: make.epub('<img src="1.png"/>'), "no text"),
        ("a.odt", lambda make: make.zip({"content.xml": "<a/>"}), "save it in one of those formats"),
        ("a.parquet", lambda make: b"PAR1\x15\x04" + b"mice geese " * 99, "Parquet.*export it as CSV"),
        ("a.pkl", lambda make: b"\x80\x04\x95" + b"mice geese " * 99, "pickle"),
        ("a.npy", lambda make: b"\x93NUMPY" + b"a\0" * 999, "NumPy"),
        ("a.bin", lambda make: random.Random(0).randbytes(5000), "binary.*save or export"),
        ("a.json", lambda make: b'[\n {"text": "mice"}\n]', "one object on each line"),
    ],
)
def test_a_refusal_names_the_file_and_what_to_do(run, files, make, command, name, build, message):
    files({name: build(make)})
    result = run(command, name)
    assert (result.exit_code, result.stdout) == (1, "")
    assert re.fullmatch(rf"lemmatizer: {name}: .*{message}.*\n", result.stderr)


def test_an_enormous_file_is_refused_unread(run, files):
    with Path("a.pdf").open("wb") as file:
        file.write(b"%PDF-1.4\n")
        file.truncate(5_000_000_000)
    assert "over 300 MB" in run("count", "a.pdf").stderr


@pytest.mark.parametrize(("kind", "library", "module"), [("docx", "docx", "word"), ("pdf", "pypdf", "pdf")])
def test_without_the_extra_the_message_says_what_to_install(run, make, monkeypatch, kind, library, module):
    content = getattr(make, kind)("Mice")
    monkeypatch.setitem(sys.modules, library, None)
    monkeypatch.delitem(sys.modules, f"lemmatizer._streams.documents.{module}", raising=False)
    result = run("count", input=content)
    assert result.exit_code == 1
    assert "`documents` extra: pip install" in result.stderr
