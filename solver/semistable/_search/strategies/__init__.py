"""The strategies that answer a query about a component. strategy.py says what one is."""
