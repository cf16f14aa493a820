"""The planning reports for beds and for a home. The pages, the commands and Python share them."""
