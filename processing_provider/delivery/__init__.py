"""The parts of a hand-over that need QGIS: the project and the map sheet."""
