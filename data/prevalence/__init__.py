"""The parts of the reader of counts, `data.prevalence_counts`."""

__all__: list[str] = []
