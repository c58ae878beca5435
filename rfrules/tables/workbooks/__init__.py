"""xlsx, xls and ods files, as grids of what a person sees in their cells."""
