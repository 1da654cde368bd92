"""The two methods, and the prepared scene that they share."""
