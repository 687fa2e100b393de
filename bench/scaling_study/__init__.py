"""The parts of bench/scaling.py."""
