"""The Django apps, one per subject. Imports point down the layers in pyproject.toml."""
