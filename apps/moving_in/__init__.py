"""Importing the Participants that a venue had before it adopted the portal."""
