"""What a fitted map says of itself: the estimate, suspect labels, and where to label next."""
