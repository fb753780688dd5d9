"""The catalogue: its table schemas, loading from CSV or from sheet values, and validation."""
