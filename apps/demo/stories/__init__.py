"""The demo's history, a module per subject. See `apps.demo.script`."""
