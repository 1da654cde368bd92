"""All of the engine's use of GDAL. The modules at this level are shared by reading and writing."""
