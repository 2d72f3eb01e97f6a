"""Chapters 1 to 3: the data, the first model and the methods that the primer teaches."""
