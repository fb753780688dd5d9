"""Reading lists as people send them, and writing them back sized."""
