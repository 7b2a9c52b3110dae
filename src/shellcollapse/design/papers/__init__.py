"""Rules from the source papers, which are in no code."""
