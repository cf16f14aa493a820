"""Spreadsheets and reports, made from what the browser has on screen. Nothing is kept."""
