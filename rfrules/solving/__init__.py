"""`solve`: the least distance, or the greatest gain or power, at which a device is cleared."""
