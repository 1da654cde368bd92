"""The tools that label on the canvas."""
