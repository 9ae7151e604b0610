"""From YAML to definitions and claims, with their positions."""
