"""The independent verifier. It uses only the standard library, and nothing else of `checker`."""
