"""`python app.py` runs the command line, which serves the app.

The WSGI name is `carecast.app:server` once installed, and `app:server` in a checkout.
"""

import sys

if __name__ == "__main__":
    try:
        import cli
    except ModuleNotFoundError as error:
        sys.exit(f"{error}. Start Carecast with “make run”, or on Windows with run.cmd.")
    sys.exit(cli.run())

from server.application import PAGES, app, server

__all__ = ["PAGES", "app", "server"]
