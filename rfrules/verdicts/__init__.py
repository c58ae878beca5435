"""Values to verdicts, from the small to the large: rule, transmitter, sum, combination, device. No words here."""
