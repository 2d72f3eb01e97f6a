"""``python -m sgene`` is the ``sgene`` command."""

from sgene.cli import main

if __name__ == "__main__":
    main()
