"""The Automatic method."""
