"""The acts on a case: `procedure` up to the end of the firm's response, and `decisions` after it."""
