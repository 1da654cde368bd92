"""Everything that needs GDAL: reading rasters and labels, writing layers, file-to-file jobs."""
