"""The four kinds of work, one class each. Nothing else in the panel asks which kind it has in hand."""
