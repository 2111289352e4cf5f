"""Lessons: scene files that also explain, ask, and notice when the learner has done a thing."""
