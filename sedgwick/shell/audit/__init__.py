"""Reading, checking, replaying and searching transcripts."""
