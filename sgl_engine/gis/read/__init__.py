"""Rasters, vectors, tables, labels and classes, mended where they enter."""
