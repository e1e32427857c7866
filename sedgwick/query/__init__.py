"""The query language: tokens, parser and evaluation."""
