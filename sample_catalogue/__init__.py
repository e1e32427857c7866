"""The teaching catalogues. README.md says which records are invented."""
