"""Fits the weights of morphological segmentation to a gold file: `make segment-costs`.

See docs/derivation.md.
"""
