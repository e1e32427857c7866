"""What each kind of catalogue holds: fields, term rules, entry layouts and vocabularies."""
