"""Connecting Excel and LibreOffice Calc to this Python."""
