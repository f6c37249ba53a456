"""The acts on a case, as pages and endpoints."""
