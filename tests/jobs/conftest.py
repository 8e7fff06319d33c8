import io
import zipfile

import docx
import pypdf
import pytest
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

from lemmatizer import compile_archive
from lemmatizer.workbench import init

CONTAINER = """<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container"><rootfiles>
<rootfile full-path="OPS/book.opf"/></rootfiles></container>"""


class Make:
    """Documents, as bytes."""

    def zip(self, members):
        with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in members.items():
                archive.writestr(name, content)
        return saved.getvalue()

    def docx(self, *paragraphs, edit=lambda document: None):
        document = docx.Document()
        for paragraph in paragraphs:
            document.add_paragraph(paragraph)
        edit(document)
        document.save(saved := io.BytesIO())
        return saved.getvalue()

    def epub(self, *chapters, others=()):
        """The names of the chapters' files sort against the order of the spine."""
        numbers = range(len(chapters), 0, -1)
        items = "".join(f'<item id="c{n}" href="text/part%20{n}.xhtml"/>' for n in sorted(numbers))
        spine = "".join(f'<itemref idref="c{n}"/>' for n in numbers)
        contents = (
            f'<package xmlns="http://www.idpf.org/2007/opf"><manifest>{items}'
            '<item id="nav" href="nav.xhtml" properties="nav"/></manifest>'
            f'<spine><itemref idref="nav"/>{spine}</spine></package>'
        )
        page = "<html><head><title>Unseen</title><style>p {{}}</style></head><body>{}</body></html>"
        files = {
            f"OPS/text/part {n}.xhtml": page.format(text) for n, text in zip(numbers, chapters, strict=True)
        }
        fixed = {"META-INF/container.xml": CONTAINER, "OPS/book.opf": contents, "OPS/nav.xhtml": "Contents"}
        return self.zip(fixed | files | dict(others))

    def pdf(self, *pages, **encryption):
        writer = pypdf.PdfWriter()
        font = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica"}
        font = DictionaryObject({NameObject(key): NameObject(value) for key, value in font.items()})
        for text in pages:
            page = writer.add_blank_page(612, 792)
            fonts = DictionaryObject({NameObject("/F"): font})
            page[NameObject("/Resources")] = DictionaryObject({NameObject("/Font"): fonts})
            lines = " ".join(f"({line}) Tj 0 -14 Td" for line in text.splitlines())
            stream = DecodedStreamObject()
            stream.set_data(f"BT /F 12 Tf 72 720 Td {lines} ET".encode())
            page.replace_contents(stream.flate_encode())
        if encryption:
            writer.encrypt(**encryption, algorithm="AES-128")
        writer.write(saved := io.BytesIO())
        return saved.getvalue()


@pytest.fixture(scope="session")
def make():
    return Make()


@pytest.fixture
def files(tmp_path, monkeypatch):
    """Writes files, by their names, in a new current folder."""
    monkeypatch.chdir(tmp_path)

    def write(contents):
        for name, content in contents.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)

    return write


@pytest.fixture
def rows(run):
    """The cells that a command prints. It must succeed."""

    def cells(*arguments, input=None):
        result = run(*arguments, input=input)
        assert result.exit_code == 0, result.stderr
        return [line.split("\t") for line in result.stdout.splitlines()]

    return cells


@pytest.fixture(scope="session")
def turkish_far(tmp_path_factory):
    folder = tmp_path_factory.mktemp("turkish") / "grammar"
    init(folder, exercise=True, language="turkish")
    return compile_archive(folder / "turkish.far", grammar=folder)
