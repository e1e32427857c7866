"""Postings, the term and tetragram indexes, and the index of identity numbers."""
