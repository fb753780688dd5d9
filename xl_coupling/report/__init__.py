"""The HTML data sheet."""
