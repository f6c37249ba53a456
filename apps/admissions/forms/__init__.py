"""The acts on an application, as forms: `drafting` for the working copy and `workflow` for its progress."""
