"""The financing page."""
