"""Diagrams and calculation documents. Needs the extra `report`."""
