"""A checked list, in the terminal and in files. Needs the extra `lists`."""
