"""Reading rasters: files, their bands, masks, class maps and products."""
