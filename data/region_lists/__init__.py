"""Lists of communes and their regions: `reading` is the way in."""

__all__: list[str] = []
