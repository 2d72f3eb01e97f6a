"""Nakakawa's thesis: Feng's model in other letters, its sensitivity, and treatment."""
