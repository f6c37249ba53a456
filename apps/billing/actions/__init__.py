"""The acts of billing. Each one that moves money posts to the ledger in the same transaction."""
