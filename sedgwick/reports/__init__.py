"""What leaves the shell on paper or in a file."""
