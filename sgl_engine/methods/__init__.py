"""The Paper and Automatic methods, from a prepared scene and labels to a map."""
