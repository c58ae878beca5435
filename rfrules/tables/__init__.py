"""Spreadsheets and pasted tables, turned into the same document as a device file."""
