"""The NumPy, SciPy and Numba opponents."""
