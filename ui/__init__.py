"""Everything with a widget: the labelling panel and the dependency dialog."""
