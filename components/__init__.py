"""Controls, cards, charts and translation: what the pages are made of."""
