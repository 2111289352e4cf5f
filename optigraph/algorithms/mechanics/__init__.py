"""What force-directed algorithms share: the classic force laws, and how a run opens and closes."""
