"""The installed `carecast` package: it holds the whole tree, and starts it.

Imports inside the tree are absolute (`from compute import geneva`). Importing this package puts
its folder first on the path, so that names such as `data` never land loose in site-packages.
"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent))


def main() -> int:
    """Run the command line."""
    import cli

    return cli.main()
