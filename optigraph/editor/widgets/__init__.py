"""Controls that are drawn afresh each frame from the state they show. They know nothing of graphs."""
