"""The truth that a map is assessed against."""
