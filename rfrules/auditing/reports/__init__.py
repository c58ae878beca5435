"""The audit of a laboratory's report, in which it is first to be found out how each figure was derived."""
