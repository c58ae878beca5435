"""The working record: every step, charts, and the rules that were passed over."""
