"""The parts that both styles have. Each adds its blocks to a draft."""
