"""Gives each row its inputs, a name and a radio."""
