"""The force table of an analysis program, joined to a member list. Needs the extra `lists`."""
