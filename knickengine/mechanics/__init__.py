"""Elastic critical loads: the mechanics that the codes build on, and that bounds every method."""
