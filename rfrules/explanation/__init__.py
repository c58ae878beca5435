"""Verdicts to results: the figures, reasons, caveats and derivations that every output shows."""
