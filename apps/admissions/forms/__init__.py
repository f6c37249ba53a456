"""The acts on an application (`drafting`, `workflow`, `assessing`), and the public `eligibility` check."""
