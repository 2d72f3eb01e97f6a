"""Results of our own that join the papers. No paper claims them, so tests back them instead."""
