"""Reading labels: layers, tables and rasters, their classes, and their places on a grid."""
