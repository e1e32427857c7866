"""Edits, loans and consistency checks."""
