"""A class for each parcel, and a doubt about its declared one."""
