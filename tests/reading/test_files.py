"""Files of generators, in the encodings and with the comments that editors and users give them."""

import codecs

import pytest

from sage_bicrystal import MatrixIdeal, MatrixMonomialIdeal, generic_matrix
from sage_bicrystal.reading import files

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

a, b, c, d, e, f = generic_matrix(2, 3).list()
MINORS = [a * e - b * d, a * f - c * d]
LINES = (
    "# Gröbner basis\n\n-z12*z21 + z11*z22  -- the first minor\n// another\n−z13*z21 + z11*z23\n\n"
)


@pytest.fixture
def saved(tmp_path):
    """A function that writes a file and returns its path."""

    def save(content):
        path = tmp_path / "ideal.txt"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("mark", ["", "\ufeff"], ids=["bare", "marked"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"], ids=["LF", "CRLF", "CR"])
def test_encodings(saved, encoding, mark, newline):
    for text in (LINES, "⟨z₁₁z₂₂ − z₁₂z₂₁,\n z₁₁z₂₃ − z₁₃z₂₁⟩"):
        path = saved((mark + text.replace("\n", newline)).encode(encoding))
        assert MatrixIdeal(path).gens() == MINORS


def test_a_files_lines(saved):
    path = saved(LINES)
    with path.open(encoding="utf-8") as file:
        assert MatrixIdeal(file).gens() == MatrixIdeal(LINES.splitlines()).gens() == MINORS
    assert MatrixMonomialIdeal(saved("z11\nz12*z21")) == MatrixMonomialIdeal("z11, z12*z21")


@pytest.mark.parametrize(
    "text",
    [
        "z11*z22-z12*z21\nz11*z23-z13*z21",
        "-z12*z21+z11*z22\n-z13*z21+z11*z23",
        "z11*z22 -\n  z12*z21\nz11*z23\n  - z13*z21",
        "z11*z22\n-z12*z21,\nz11*z23-z13*z21,\n",
        "ideal I =\n z11*z22\n-z12*z21,\n z11*z23-z13*z21;",
        '"z11*z22 - z12*z21"\n"z11*z23 - z13*z21"',
    ],
)
def test_lines_that_run_on_and_lines_that_do_not(saved, text):
    assert MatrixIdeal(saved(text)).gens() == MINORS


@pytest.mark.parametrize(
    "content, message",
    [
        ("", "ideal.txt: the file is empty"),
        (codecs.BOM_UTF16_LE, "file is empty"),
        ("# nothing yet\n\n", "file is empty"),
        ("z11\n# Gröbner".encode("cp1252"), "0xf6 in line 2.*save the file as UTF-8"),
        ("z11".encode("utf-16")[:-1], "not UTF-16"),
        (b"z11*z22\0\n", "line 1 has a NUL"),
        (b"z11\nz12\0", "line 2 has a NUL"),
        (b"z11\0z12\0", "NUL"),
        (b"z11*z22\n" + bytes(8), "line 2 has a NUL"),
        ("z11*z22 − z12*z21\0", "NUL"),
        ("z11*z22\0".encode("utf-16"), "NUL"),
        ("z11*z22\n-z12*z21", "ambiguous whether this sign"),
        ("z11, z12\n-z21, z22", "ambiguous whether this sign"),
        ("1\tz11\n2\tz12", "gap is ambiguous"),
        ("z11\n\nz12 +* z21", r"ideal.txt.*\(line 3\)"),
        ("z11 /* z12\nz21", "never closed"),
        ("The minors\nz11*z22 - z12*z21", "word 'The'.*comment with #"),
    ],
)
def test_files_that_are_refused(saved, content, message):
    with pytest.raises(ValueError, match=message):
        MatrixIdeal(saved(content), (2, 2))


def test_an_empty_file_is_called_empty_however_it_comes(saved):
    with saved("").open() as file:
        for value in (file, "", ["\n", "# nothing\n"]):
            with pytest.raises(ValueError, match="empty"):
                MatrixIdeal(value, (2, 2))


def test_the_size_of_a_file_is_limited(saved, monkeypatch):
    monkeypatch.setattr(files, "TEXT_LENGTH", 10)
    with pytest.raises(ValueError, match="size of the file.*limit of 10"):
        MatrixIdeal(saved("z11, z12, z13"))
