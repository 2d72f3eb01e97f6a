"""Abdurrahman, Akinwande, Somma and Ibrahim: three genotypes with one recovered class."""
