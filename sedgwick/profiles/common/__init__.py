"""Settings that several profiles extend, and that are not profiles themselves."""
