"""What the panel keeps: labels, classes, recovery copies, spot checks and samples."""
