"""Chapter 5: what the thesis prints about treatment, and what follows from its model."""
