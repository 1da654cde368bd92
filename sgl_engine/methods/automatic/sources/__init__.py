"""Where features come from. Each source is one file, and has a row in table.py."""
