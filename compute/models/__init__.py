"""What any resident model must answer (`interface`), in which `states`, and the `fitted` ones."""

__all__: list[str] = []
