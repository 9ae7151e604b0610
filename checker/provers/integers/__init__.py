"""The method `modular`: congruences, divisibility and greatest common divisors."""
