"""Formulas to values: what a rulebook's definitions, conditions and comparisons come to for one transmitter."""
