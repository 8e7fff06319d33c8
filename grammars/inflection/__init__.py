"""The parts of five_steps.py: which stems take which endings, and how they are spelt together."""
