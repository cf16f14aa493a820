"""A module for each page that is more than the usual one, which `page` has."""
