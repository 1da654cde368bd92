"""Carrying what one scene's labels teach to other scenes."""
