"""Writing outputs: their formats, their staging, rasters, vectors and styles."""
