"""What has changed between two dates."""
