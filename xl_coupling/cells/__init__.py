"""What stands between a cell and the engine: registration, arguments, and the calling workbook."""
