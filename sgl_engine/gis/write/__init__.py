"""Formats, staging, rasters, vectors and styles."""
