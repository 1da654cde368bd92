"""Accuracy figures and area estimates."""
