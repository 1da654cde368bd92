"""The jobs that users run, each as an algorithm and as a command."""
