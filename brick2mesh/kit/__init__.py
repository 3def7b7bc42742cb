"""A printable puzzle: parts, plates, a tray and instructions."""
