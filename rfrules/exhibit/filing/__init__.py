"""The exhibit as a laboratory files it: only what the result rests on."""
