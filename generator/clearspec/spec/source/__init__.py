"""Spec files as text and as located trees, whatever they describe."""
