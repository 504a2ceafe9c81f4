"""Stands in for the future package on Python 2."""

object = object
