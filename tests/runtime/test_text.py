import pytest

from clearspec.runtime.text import decode_text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_any_usual_encoding_reads_alike(encoding):
    assert decode_text("Cañada “SA”\r\n€\r".encode(encoding)) == "Cañada “SA”\n€\n"


def test_a_file_in_two_encodings_is_refused_at_its_line():
    with pytest.raises(ValueError, match="line 2 is not valid utf-8"):
        decode_text("Cañada\n".encode() + "Cañada\n".encode("cp1252"))
