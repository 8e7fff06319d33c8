"""Running a grammar's functions with their costs traced, and checking what they built. Start with runs.py."""
