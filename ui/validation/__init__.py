"""The panel's Validate tab."""
