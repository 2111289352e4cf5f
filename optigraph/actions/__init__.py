"""The ordered pipeline of actions behind `optigraph run`, and the actions that users write."""
