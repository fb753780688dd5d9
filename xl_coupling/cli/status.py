"""Exit statuses besides 0."""

FOUND = 1  # no fit, a difference or a fault
UNUSABLE = 2  # unusable input
