"""Adeyemi and Oluyo: Mendelian births with treatment, and Picard's theorem."""
