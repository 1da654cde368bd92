"""Accuracy figures, area estimates, sampling and HTML reports."""
