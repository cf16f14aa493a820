"""A class for each question's answer, built from its validated settings."""

__all__: list[str] = []
