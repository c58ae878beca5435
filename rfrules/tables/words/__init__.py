"""What the words of a table mean, wherever they stand."""
