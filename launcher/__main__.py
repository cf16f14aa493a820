"""`python -m carecast`."""

import sys

from . import main

sys.exit(main())
