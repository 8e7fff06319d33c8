"""Every file that the package reads or writes for a user goes through this sub-package."""
