"""The version. A test keeps metadata.txt in step with it."""

VERSION = "0.5.0"
