"""`audit`: the figures that a filing printed, recomputed."""
