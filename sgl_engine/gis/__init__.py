"""All use of GDAL. What reading and writing share lies here."""
