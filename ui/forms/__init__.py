"""The panel's widgets and their layout."""
