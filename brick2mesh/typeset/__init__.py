"""Typeset text and formulas as measured outlines, for pictures, meshes and engraving alike."""
