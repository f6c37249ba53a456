"""Lists of instruments, read as their publishers save them."""
