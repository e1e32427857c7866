"""The shell: commands, prompt, transcripts and tutor."""
