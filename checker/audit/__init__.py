"""Runs the methods on claims, compares their answers, and gives the verdict."""
