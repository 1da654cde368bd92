"""Accuracy figures: plain counts, sampling designs, and design-based estimates."""
