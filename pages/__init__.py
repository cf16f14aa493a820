"""One URL to a file: a layout and thin callbacks. `app.py` registers them."""
