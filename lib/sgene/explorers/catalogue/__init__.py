"""The book's explorers. Each module describes one, as `EXPLORER`."""
