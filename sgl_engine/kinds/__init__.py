"""The four kinds of work: land cover, parcels, one class and change.

Each has one function that fits it, and one type of result. The Toolbox, the command, Python and the panel all call
those. Nothing here reads or writes a file.
"""
