"""The seeded script behind fossils.gos. Run it with `python -m sample_catalogue.making`."""
