"""The Graph value, the edits that make new ones, and generators."""
