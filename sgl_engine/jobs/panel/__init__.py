"""The jobs behind the labelling panel."""
