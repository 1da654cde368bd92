"""DataArrays go by their names and coordinates, and not by their layout."""

import numpy as np
import pytest
import xarray as xr

import sgl_engine
from support import draw_labels, make_scene

CUBE, TRUTH = make_scene(bands=6, noise=500)
LABELS = draw_labels(TRUTH * (np.arange(60) >= 10))


def placed(array, **attributes):
    axes = {"y": 52e5 - 30 * np.arange(48), "x": 5e5 + 30 * np.arange(60), "spatial_ref": ((), 0, {"crs_wkt": "here"})}
    return xr.DataArray(
        np.moveaxis(array, 2, 0) if array.ndim == 3 else array,
        axes,
        ("band", "y", "x")[-array.ndim :],
        attrs=attributes,
    )


@pytest.fixture(scope="module")
def scene():
    return sgl_engine.prepare(placed(CUBE))


@pytest.mark.parametrize(
    "labels",
    [
        placed(LABELS).sortby("y"),
        placed(LABELS).T,
        placed(LABELS).isel(x=slice(10, None)),
        placed(np.roll(LABELS, -10, 1)).assign_coords(x=5e5 + 30 * np.arange(10, 70)),
        placed(np.where(LABELS, LABELS, 255), nodata=255),
    ],
)
def test_labels_go_by_their_coordinates_and_their_nodata(scene, labels):
    np.testing.assert_array_equal(scene.classify(labels).confidence, scene.classify(LABELS).confidence)


@pytest.mark.parametrize("x", [5e5 + 15 + 30 * np.arange(60), 7e5 + 30 * np.arange(60), 5e5 + 60 * np.arange(60)])
def test_labels_on_another_grid_are_refused(scene, x):
    with pytest.raises(sgl_engine.SglError, match="coordinate x"):
        scene.classify(placed(LABELS).assign_coords(x=x))


def test_the_order_of_the_dimensions_changes_nothing():
    dates = xr.concat([placed(CUBE[:, :, :3]), placed(CUBE[:, :, 3:])], "time")
    training = sgl_engine.prepare(dates).classify(LABELS).training
    found = (sgl_engine.apply(training, each).confidence for each in (dates, dates.transpose("band", "x", "time", "y")))
    np.testing.assert_array_equal(*found)


def test_a_scale_for_each_band_and_a_dataset(scene):
    training = scene.classify(LABELS).training
    steps = np.arange(1.0, 7)
    expected = sgl_engine.apply(training, CUBE, match="as-is").classes
    variables = {f"b{n}": placed(CUBE[:, :, n] * step, scale_factor=1 / step) for n, step in enumerate(steps)}
    for cube in (placed((CUBE + 9) * steps, scales=1 / steps, offsets=[-9] * 6), xr.Dataset(variables)):
        assert (sgl_engine.apply(training, cube, match="as-is").classes == expected).mean() > 0.999
    with pytest.raises(sgl_engine.SglError, match="one for each of its 6 bands"):
        sgl_engine.prepare(placed(CUBE, scale_factor=[1, 2]))


def test_the_result_lies_on_the_cubes_coordinates(scene):
    result = scene.classify(LABELS)
    for found in (result.to_xarray(), scene.apply(result.training, LABELS).to_xarray()):
        assert set(found.data_vars) == {"classes", "confidence"}
        assert found.coords.to_dataset().identical(placed(LABELS).coords.to_dataset())
        assert found.classes.attrs.items() >= {"grid_mapping": "spatial_ref", "nodata": 0}.items()
    np.testing.assert_array_equal(result.to_xarray().classes, result.classes)
    assert sgl_engine.prepare(CUBE).classify(LABELS).to_xarray().confidence.dims == ("y", "x")


def test_the_places_allowed_for_suggestions_go_by_their_coordinates(scene):
    result = scene.classify(LABELS)
    top = xr.zeros_like(placed(TRUTH), bool)
    top[:16] = True
    assert result.suggestions(10, among=top[::-1])[:, 0].max() < 16
