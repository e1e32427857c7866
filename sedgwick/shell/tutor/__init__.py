"""The course, and how it judges an answer."""
