"""A curve that a calibration saved, and the method that applies it."""
