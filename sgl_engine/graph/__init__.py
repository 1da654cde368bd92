"""Superpixels as graph nodes: their features, their edges, and label propagation."""
