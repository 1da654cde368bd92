"""The live map, and the layers that show it."""
