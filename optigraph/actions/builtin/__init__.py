"""The actions that ship with Optigraph. Each is a function of the pipeline and its words."""
