"""Hyper-Manifold SLIC superpixels."""
