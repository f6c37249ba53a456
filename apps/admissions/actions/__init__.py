"""The acts on an application: `drafting` and `submitting` for the firm, `review` for the venue."""
