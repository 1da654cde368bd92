"""The table of options of each job that users run. Nothing here loads GDAL or numba."""
