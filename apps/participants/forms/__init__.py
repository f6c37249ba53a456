"""The acts on a membership, by subject."""
