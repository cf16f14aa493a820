"""The care-quality page."""
