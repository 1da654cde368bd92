"""The Automatic method's members: cheap classifiers whose logits are added up. To add one, see table.py."""
