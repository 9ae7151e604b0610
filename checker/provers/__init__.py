"""The methods. Each takes a `Problem` and returns an `Outcome`; none of them makes a verdict."""
