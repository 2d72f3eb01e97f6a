"""Gweryina, Abah and Kaduna: three genotypes, treatment and protection from bites."""
