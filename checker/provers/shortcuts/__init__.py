"""What `--fast` tries first: the commonest kinds of claim, decided by a bound on the order and that many values."""
