"""A job's threads, memory budget, progress and cancellation."""
