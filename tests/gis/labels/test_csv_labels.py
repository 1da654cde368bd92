import struct

import pytest

from sgl_engine import SglError
from sgl_engine.gis.labels.csv_labels import read_csv_labels

PLAIN = "x,y,class\n500015.5,5199985,Wälder\n500045,5199955.25,2\n"
EXPECTED = [((500015.5, 5199985), "Wälder"), ((500045, 5199955.25), "2")]


def read(tmp_path, data, **options):
    path = tmp_path / "labels.csv"
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return [
        (wkb and struct.unpack("<dd", bytes.fromhex(wkb)[5:]), value)
        for _, wkb, value in read_csv_labels(str(path), "class", **options).rows
    ]


@pytest.mark.parametrize(
    "data",
    [
        PLAIN,
        *(PLAIN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", " , "),
        "sep=;\n" + PLAIN.replace(",", ";").replace(".", ","),
        "Field survey, June\n\n" + PLAIN.replace("\n", "\n,,\n"),
        'Class;note;Northing;Easting\nWälder;"a;b";5.199.985;500.015,5\n2;;5.199.955,25;500.045\n',
        '"X","Y","CLASS"\n"500,015.5","5,199,985","Wälder"\n5.00045e5,5 199 955.25,2\n',
    ],
)
def test_the_ways_that_a_table_is_saved(tmp_path, data):
    assert read(tmp_path, data) == EXPECTED


def test_a_legacy_code_page_must_be_named(tmp_path):
    assert read(tmp_path, PLAIN.encode("cp1252"), encoding="cp1252") == EXPECTED
    with pytest.raises(SglError, match=r"line 2: the text is not UTF-8.*--encoding"):
        read(tmp_path, PLAIN.encode("cp1252"))


def test_missing_values_are_left_for_the_label_account(tmp_path):
    assert read(tmp_path, "x,y,class\n,2,a\n1,2,NA\n1,2\n") == [("", "a"), ((1, 2), ""), ((1, 2), "")]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("", "no header line"),
        ("1,2,a\n", "no header line"),
        ("x,y,kind\n1,2,a\n", 'no column "class". Its columns are: x, y, kind'),
        ("x,y,class,class\n1,2,a,b\n", 'two columns named "class"'),
        ("x,y,class\n1,5,2,5,a\n", "line 2: 5 values under 3 headings"),
        ("x,y,class\n1,2,a\n1,north,b\n", 'line 3: "north" is not a coordinate'),
        ("x;y;class\n13,125;52,250;a\n", "line 2: .*decimals or thousands"),
        ('x,y,class\n1,2,"a\n3,4,b\n', "quot"),
    ],
)
def test_what_is_unclear_is_named(tmp_path, data, cause):
    with pytest.raises(SglError, match=cause):
        read(tmp_path, data)
