"""Gives each column a meaning and a unit, or refuses it."""
