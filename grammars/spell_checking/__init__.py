"""What `check` accepts, and the slips that lead to its suggestions."""
