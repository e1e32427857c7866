"""Retrieval for museum catalogues."""

__version__ = "1.0.0"
