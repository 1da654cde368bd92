"""One training over many scenes, or over one huge mosaic, on threads or on a Dask cluster."""
