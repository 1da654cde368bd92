"""DINOv2-small, a pretrained vision transformer, run with NumPy and numba."""
