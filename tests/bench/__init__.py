"""`make bench`: speed and memory beside peers, in one run. docs/speed.md gives the method."""
