"""Fitted models as versioned JSON. They hold estimates and totals, and no resident's data."""

__all__: list[str] = []
