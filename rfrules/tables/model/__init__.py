"""The grid, the table that each stage fills in, and what --column says of them."""
