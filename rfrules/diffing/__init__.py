"""`diff`: what differs in meaning between two rulebooks."""
