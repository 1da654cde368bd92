"""Cubes, bands and windows of them, and where scene-sized arrays are kept."""
