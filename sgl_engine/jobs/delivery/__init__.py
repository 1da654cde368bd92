"""Hand Over: from a finished result to a folder for a client."""
