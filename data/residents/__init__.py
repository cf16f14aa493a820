"""Lists of a home's residents. They are health data: nothing here writes, caches or logs a row."""

__all__: list[str] = []
