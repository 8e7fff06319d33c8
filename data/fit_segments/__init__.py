"""Fits what `segment` weighs to a gold file. See docs/derivation.md."""
