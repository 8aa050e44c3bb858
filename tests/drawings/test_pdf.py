import pypdfium2

from drawings import fonts
from drawings.model import Sheet, Text
from drawings.pdf import pdf_bytes


def written(lines):
    texts = [
        Text(line, complex(30, 750 - 20 * row), 6.0, bold=row % 2 == 1) for row, line in enumerate(lines)
    ]
    return pdf_bytes([Sheet((612, 792), tuple(texts))], "")


def read(content):
    return pypdfium2.PdfDocument(content)[0].get_textpage().get_text_range().splitlines()


def test_the_letters_that_end_a_string_are_only_letters():
    lines = [r"a) Tj (b\ \051 ((", "50% × 3°"]
    assert read(written(lines)) == lines


def test_a_file_may_have_more_letters_than_one_subset_holds():
    letters = [chr(code) for code in (*range(0xC0, 0x17F), *range(0x410, 0x450), *range(0x3B1, 0x3BB))]
    letters = [each for each in letters if ord(each) in fonts.font(False).face.charToGlyph]
    assert len(letters) > 256
    # Each line comes plain and then bold, and returns to the first subset after every letter.
    lines = ["x".join(letters[at : at + 25]) for at in range(0, len(letters), 25) for _ in range(2)]
    assert read(written(lines)) == lines


def test_a_files_bytes_do_not_depend_on_the_files_before_it():
    first = written(["λ × φ", "Δ"])
    assert read(written(["φ × λ", "Ω"])) == ["φ × λ", "Ω"]
    assert written(["λ × φ", "Δ"]) == first
