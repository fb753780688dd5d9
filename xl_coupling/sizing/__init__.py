"""From a duty to a coupling: factors, checks, choice and designation. No files and no hosts."""
