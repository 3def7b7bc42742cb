"""`python -m brick2mesh`."""

from brick2mesh.cli.main import main

if __name__ == "__main__":
    main()
