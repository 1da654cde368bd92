"""`python -m sgl_engine` is the `sgl` command."""

import sys

from .cli import main

sys.exit(main())
