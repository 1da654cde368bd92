"""The layer over QGIS that the algorithms and the panel share."""
