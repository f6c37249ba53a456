"""The acts on an application: `drafting` and `submitting` for the firm, `assessing` and `review` for the venue."""
