"""What the classic force-directed algorithms share: their force laws, and how a run opens and closes."""
