"""Measurements against labelled data. Each module runs with `python -m`."""
