"""The acts, grouped as their actions are."""
