"""Where jobs run: this process or a child, its packages, and the options."""
