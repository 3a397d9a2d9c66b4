"""Reads member lists: CSV, TSV, xlsx and Parquet. Needs the extra `lists`."""
