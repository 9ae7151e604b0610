"""Writes certificates. Whether one is good is for `checker.verifier` alone to say."""
