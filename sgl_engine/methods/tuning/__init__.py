"""The tuned constants, each with its reason. They are the same for every scene."""
