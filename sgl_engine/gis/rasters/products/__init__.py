"""Satellite and airborne products, as they are downloaded. To add a sensor, see catalogue.py."""
