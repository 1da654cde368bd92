"""Assess Accuracy says so when its truth is not independent of the map."""

from sgl_engine.gis.inputs import RasterInput
from sgl_engine.gis.labels.vector import read_features
from sgl_engine.jobs.specs import AssessJob, SampleJob


def warnings_for(files, reference):
    files.run(AssessJob(RasterInput(files.output), read_features(reference, "class")))
    return " ".join(files.log.warnings)


def test_the_maps_own_answers_and_its_training_labels(files):
    files.classify()
    files.run(SampleJob(RasterInput(files.output), 20, files.path("s.gpkg")))
    assert "own answers" in warnings_for(files, files.path("s.gpkg"))
    assert "own training labels" in warnings_for(files, files.labels)
