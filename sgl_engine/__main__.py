"""`python -m sgl_engine` is the `sgl` command."""

import sys

from .cli import main

if __name__ == "__main__":  # A local Dask cluster's processes import this module again.
    sys.exit(main())
