"""Building workbooks, exporting catalogue sheets into them, and their VBA."""
