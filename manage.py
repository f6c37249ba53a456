#!/usr/bin/env python
"""The same commands as `mtsportal`, run from a checkout."""

from mtsportal.cli import main

if __name__ == "__main__":
    main()
