"""`python -m optigraph` is the `optigraph` command."""

import sys

from optigraph.cli import main

if __name__ == "__main__":
    sys.exit(main())
