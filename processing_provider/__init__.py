"""The Processing provider: QGIS parameters in, engine jobs out."""
