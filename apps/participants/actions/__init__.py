"""The acts on a membership: `lifecycle` starts and ends one, and each other module is one kind of matter."""
