"""Jobs from file to file: each as plain data, the runner, and one file a job."""
