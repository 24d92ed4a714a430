"""Builds the German lexicon from public packages and the tables in models/source."""
