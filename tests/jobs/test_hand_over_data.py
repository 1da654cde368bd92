"""What a hand-over reads back from a result: the client's tables agree with the tool's own."""

import csv

import numpy as np
import pytest
from gis_support import box, point, pure_corners
from osgeo import gdal, ogr


def rows_of(path):
    """The rows of a CSV file. Some builds of GDAL have no driver for it."""
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def handed_over(files, *inputs):
    """The client's table of areas by class name, and the report."""
    files.command("deliver", *inputs, "--title", "T", "-o", files.path("client"))
    table = {row["class_name"]: row for row in rows_of(files.folder / "client" / "T areas.csv")}
    return table, (files.folder / "client" / "T report.html").read_text("utf-8")


def audited(files, names, ending="gpkg", field="class"):
    """Audit a register whose classes have those spellings in turn, with a code before them, and two corrections."""
    corners = pure_corners(files.truth)
    codes = [int(files.truth[corner]) for corner in corners]
    codes[1] = 4
    spelled = [names[code - 1][number % len(names[code - 1])] for number, code in enumerate(codes)]
    plain = files.vector([(box(r, c, r + 3, c + 3), name) for (r, c), name in zip(corners, spelled)])
    columns = "CASE lower(class) " + " ".join(f"WHEN '{own[0].lower()}' THEN {200 + n}" for n, own in enumerate(names))
    register = files.path("register.gpkg")
    gdal.VectorTranslate(register, plain, SQLStatement=f"SELECT geom, {columns} END + 0 AS code, class FROM labels")
    checks = files.vector([(point(r + 1, c + 1), names[2][0]) for r, c in corners[:2]])
    output = files.path(f"audit.{ending}")
    options = ["--parcel-field", field, "--checks", checks, "--check-field", "class", "--areas", files.path("own.csv")]
    files.command("parcels", files.scene, register, *options, "-o", output)
    return output


CROPS = [["Rye", "RYE"], ["Oats"], ["Maize"], ["Hops"]]


@pytest.mark.parametrize(
    ("names", "ending", "field"),
    [([["1"], ["01"], ["001"], ["7"]], "gpkg", "class"), (CROPS, "gpkg", "CLASS"), (CROPS, "geojson", "class")],
)
def test_the_declared_hectares_are_those_of_the_tool(files, names, ending, field):
    table, _ = handed_over(files, "--parcels", audited(files, names, ending, field))
    own = {row["class_name"]: float(row["declared_ha"]) for row in rows_of(files.folder / "own.csv")}
    assert {name: float(row["declared_ha"]) for name, row in table.items()} == pytest.approx(own, abs=0.02)


def test_parcels_with_no_status_claim_no_declared_hectares(files):
    dataset = ogr.Open(path := audited(files, CROPS), 1)
    for name in ("sgl_status", "sgl_final"):
        dataset.GetLayer().DeleteField(dataset.GetLayer().FindFieldIndex(name, True))
    dataset = None
    table, report = handed_over(files, "--parcels", path)
    assert "declared_ha" not in table["Oats"]
    assert "Declared (ha)" not in report


@pytest.mark.parametrize(
    ("rule", "ends"),
    [("1 to 3,Turned to lake", ("1", "3")), ("1 to 3,Turned to lake\n2 to 3,Turned to lake", ("", ""))],
)
def test_a_renamed_change_keeps_its_two_classes_and_a_merged_one_gives_no_balance(files, rule, ends):
    after = np.where(np.indices(files.truth.shape)[0] < 10, 3, files.truth)
    dates = [files.raster(each[:, :, None].astype("u1"), f"{n}.tif") for n, each in enumerate((files.truth, after))]
    files.command("change", *dates, "-o", files.output)
    (files.folder / "legend.csv").write_text(f"from,to\n{rule}\n")
    files.command("clean", files.output, "--legend", files.path("legend.csv"), "-o", files.path("clean.tif"))
    table, report = handed_over(files, "--input", files.path("clean.tif"))
    assert (table["Turned to lake"]["from_class"], table["Turned to lake"]["to_class"]) == ends
    assert ("Gain (ha)" in report) == all(ends)
    assert "<td>lake</td>" not in report
