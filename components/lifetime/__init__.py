"""The lifetime-risk page."""
