"""Populations aged 65 and over: read from users' files, fetched, saved and loaded."""

__all__: list[str] = []
