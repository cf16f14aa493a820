"""The nursing-home page."""
