"""The sheets of the workbooks we make, one module for each."""
