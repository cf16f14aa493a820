"""Controls and dialogs that the pages are built from."""
