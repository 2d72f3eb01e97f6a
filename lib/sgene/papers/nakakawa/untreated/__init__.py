"""Chapter 4: Feng's model in the thesis's letters, what the chapter prints, and what we derive."""
