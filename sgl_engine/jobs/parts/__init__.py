"""What the jobs are built from."""
